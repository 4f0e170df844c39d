//! The design space: components with alternatives, which hold cells or further components.
//!
//! Invariant: the alternatives of a component read and drive the same nets outside it, and a
//! component is numbered before its parts.

use rayon::prelude::*;

use super::circuit::Circuit;
use super::logic::Network;
use super::mapping::{self, Matches};
use crate::gates::cells::Area;
use crate::support::cancellation::Cancellation;
use crate::support::source::{Diagnostic, closest};

/// A component whose logic has no cells yet.
pub(crate) struct Plan {
    pub name: String,
    pub alternatives: Alternatives,
}

pub(crate) enum Alternatives {
    /// Each structure is a list of parts.
    Structures(Vec<(String, Vec<Plan>)>),
    /// The alternatives are the ways to map it.
    Logic(Network),
    Cells(Vec<(String, Circuit)>),
}

impl Plan {
    /// Once cancelled, it leaves the rest as it is.
    pub fn map_to_cells(&mut self, matches: &Matches, cancellation: &Cancellation) {
        match &mut self.alternatives {
            _ if cancellation.is_requested() => {}
            Alternatives::Structures(structures) => {
                let parts = structures.par_iter_mut().flat_map(|(_, parts)| parts);
                parts.for_each(|part| part.map_to_cells(matches, cancellation));
            }
            Alternatives::Logic(network) => {
                self.alternatives = Alternatives::Cells(mapping::alternatives(network, matches))
            }
            Alternatives::Cells(_) => {}
        }
    }
}

pub(crate) type ComponentId = usize;

pub(crate) struct Component {
    /// With those of the components around it, such as `alu.adder`.
    pub name: String,
    pub alternatives: Vec<Alternative>,
}

/// It has parts or cells, never both.
pub(crate) struct Alternative {
    pub name: String,
    pub parts: Vec<ComponentId>,
    pub circuit: Circuit,
}

#[derive(Default)]
pub(crate) struct Hierarchy {
    pub components: Vec<Component>,
    /// The components of the chip.
    pub blocks: Vec<ComponentId>,
}

/// The alternative that is in, for each component. It is 0 where the component itself is out.
pub(crate) type Choices = Vec<usize>;

impl Hierarchy {
    /// The plans have been mapped to cells.
    pub fn new(plans: Vec<Plan>) -> Hierarchy {
        let mut hierarchy = Hierarchy::default();
        hierarchy.blocks = plans.into_iter().map(|plan| hierarchy.add(plan, "")).collect();
        hierarchy
    }

    fn add(&mut self, plan: Plan, prefix: &str) -> ComponentId {
        let (id, name) = (self.components.len(), format!("{prefix}{}", plan.name));
        let prefix = format!("{name}.");
        self.components.push(Component { name, alternatives: Vec::new() });
        self.components[id].alternatives = match plan.alternatives {
            Alternatives::Structures(structures) => {
                let of_parts = structures.into_iter().map(|(name, parts)| {
                    let parts = parts.into_iter().map(|part| self.add(part, &prefix)).collect();
                    Alternative { name, parts, circuit: Circuit::default() }
                });
                of_parts.collect()
            }
            Alternatives::Cells(circuits) => {
                let of_cells = |(name, circuit)| Alternative { name, parts: Vec::new(), circuit };
                circuits.into_iter().map(of_cells).collect()
            }
            Alternatives::Logic(_) => unreachable!("plans are mapped first"),
        };
        id
    }

    pub fn chosen(&self, component: ComponentId, choices: &Choices) -> &Alternative {
        &self.components[component].alternatives[choices[component]]
    }

    /// The component and all its parts that are in, from the top down.
    pub fn within(&self, component: ComponentId, choices: &Choices) -> Vec<ComponentId> {
        let parts = self.chosen(component, choices).parts.iter();
        [component].into_iter().chain(parts.flat_map(|&part| self.within(part, choices))).collect()
    }

    pub fn area(&self, components: &[ComponentId], choices: &Choices) -> Area {
        let alternatives = components.iter().map(|&component| self.chosen(component, choices));
        alternatives.map(|it| it.circuit.area + self.area(&it.parts, choices)).sum()
    }

    /// Leaves only this alternative to the components of that name that have it.
    pub fn restrict(&mut self, name: &str, alternative: &str) -> Result<(), Diagnostic> {
        let names = self.components.iter().map(|component| component.name.as_str());
        let hint = closest(name, names).map(|it| format!("did you mean `{it}`?"));
        let mut offered = Vec::new();
        for component in self.components.iter_mut().filter(|it| it.name.eq_ignore_ascii_case(name))
        {
            offered.extend(component.alternatives.iter().map(|it| it.name.clone()));
            if component.alternatives.iter().any(|it| it.name == alternative) {
                component.alternatives.retain(|it| it.name == alternative);
            }
        }
        offered.sort();
        offered.dedup();
        if offered.is_empty() {
            let error = Diagnostic::unplaced(format!("there is no component `{name}`"));
            return Err(error.note(hint.unwrap_or_else(|| "`--alternatives` lists them".into())));
        } else if !offered.iter().any(|it| it == alternative) {
            let message = format!("`{name}` has no alternative `{alternative}`");
            return Err(
                Diagnostic::unplaced(message).note(format!("it has {}", offered.join(", ")))
            );
        }
        Ok(())
    }
}
