//! Design units and configurations (LRM 2008 3, 4.7 to 4.9, 13).

use super::name::is_dotted;
use super::region::Region;
use super::{Builder, Ending, Header};
use crate::support::source::Span;
use crate::vhdl::syntax::Standard::Vhdl2008;
use crate::vhdl::syntax::ast::*;

impl Builder<'_> {
    pub fn unit(&mut self, context: Vec<ContextItem>, kind: UnitKind, span: Span) {
        match (&kind, context.first()) {
            (UnitKind::Package(unit), _) => self.check_sharing(&unit.declarations, true, true),
            (UnitKind::PackageBody(unit), _) => self.check_sharing(&unit.declarations, true, true),
            (UnitKind::Context(_), Some(item)) => {
                self.error(
                    item.span,
                    "a context declaration cannot have a context clause before it",
                );
            }
            _ => {}
        }
        self.heights.clear();
        self.resumed_at = None;
        self.units.push(DesignUnit { context, kind, span });
    }

    pub fn context_reference(&mut self, mut names: Vec<Name>, span: Span) -> ContextItem {
        names.retain(|name| {
            let selected = is_dotted(name) && name.as_ident().is_none();
            if !selected {
                self.error(name.span, "expected a selected name, such as `lib.some_context`");
            }
            selected
        });
        ContextItem { kind: ContextItemKind::Context(names), span }
    }

    pub fn context(&mut self, name: Ident, items: Vec<ContextItem>, ending: Ending) -> UnitKind {
        self.check_end_label(Some(name), ending.label);
        UnitKind::Context(Box::new(Context { name, items }))
    }

    pub fn entity(
        &mut self,
        name: Ident,
        generics: Vec<Interface>,
        ports: Vec<Interface>,
        declarations: Vec<Declaration>,
        mut statements: Vec<Concurrent>,
        ending: Ending,
    ) -> UnitKind {
        use ConcurrentKind::{Assert, Call, Process, Psl};
        self.check_region(&declarations, Region::Entity);
        self.check_end_label(Some(name), ending.label);
        statements.retain(|statement| {
            let allowed = matches!(statement.kind, Process(_) | Assert(_) | Call(_) | Psl(_));
            if !allowed {
                let message = "an entity can hold only processes, assertions and procedure calls";
                self.error(statement.span, message);
            }
            allowed
        });
        UnitKind::Entity(Box::new(Entity { name, generics, ports, declarations, statements }))
    }

    pub fn architecture(
        &mut self,
        name: Ident,
        entity: Name,
        declarations: Vec<Declaration>,
        statements: Vec<Concurrent>,
        ending: Ending,
    ) -> UnitKind {
        self.check_region(&declarations, Region::Architecture);
        self.check_end_label(Some(name), ending.label);
        UnitKind::Architecture(Box::new(Architecture { name, entity, declarations, statements }))
    }

    pub fn package(
        &mut self,
        name: Ident,
        Header { list: generics, map: generic_map }: Header,
        declarations: Vec<Declaration>,
        ending: Ending,
    ) -> Box<Package> {
        if let Some(generic) = generics.first() {
            self.since(Vhdl2008, generic.span, "a generic of a package");
        }
        self.check_region(&declarations, Region::Package);
        self.check_end_label(Some(name), ending.label);
        Box::new(Package { name, generics, generic_map, declarations })
    }

    pub fn package_body(
        &mut self,
        name: Ident,
        declarations: Vec<Declaration>,
        ending: Ending,
    ) -> Box<PackageBody> {
        self.check_region(&declarations, Region::PackageBody);
        self.check_end_label(Some(name), ending.label);
        Box::new(PackageBody { name, declarations })
    }

    pub fn package_instance(
        &mut self,
        name: Ident,
        template: Name,
        generic_map: Vec<Association>,
    ) -> Box<PackageInstance> {
        self.since(Vhdl2008, name.span, "a package instantiation");
        Box::new(PackageInstance { name, template, generic_map })
    }

    pub fn configuration(
        &mut self,
        name: Ident,
        entity: Name,
        declarations: Vec<Declaration>,
        block: BlockConfiguration,
        ending: Ending,
    ) -> UnitKind {
        self.check_end_label(Some(name), ending.label);
        UnitKind::Configuration(Box::new(Configuration { name, entity, declarations, block }))
    }

    pub fn block_configuration(
        &mut self,
        block: Name,
        uses: Vec<Name>,
        mut items: Vec<ConfigurationItem>,
        span: Span,
    ) -> Box<BlockConfiguration> {
        let well_formed = match &block.kind {
            ExprKind::Call { prefix, args } => {
                is_dotted(prefix) && matches!(args.as_slice(), [only] if only.formal.is_none())
            }
            _ => is_dotted(&block),
        };
        if !well_formed {
            self.error(block.span, "expected an architecture name, or a block or generate label");
        }
        if self.is_too_deep(span) {
            items.clear();
        }
        Box::new(BlockConfiguration { block, uses, items, span })
    }

    pub fn component_configuration(
        &mut self,
        instances: ComponentSpec,
        binding: Option<Box<Binding>>,
        block: Option<Box<BlockConfiguration>>,
        span: Span,
    ) -> ConfigurationItem {
        let (binding, block) = (binding.map(|binding| *binding), block.map(|block| *block));
        let configuration = ComponentConfiguration { instances, binding, block, span };
        ConfigurationItem::Component(Box::new(configuration))
    }
}
