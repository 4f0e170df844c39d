//! Sequential and concurrent statements.

use super::{Association, Choice, Declaration, DiscreteRange, Expr, Ident, Interface, Mode, Name};
use crate::support::source::Span;

/// A sequential statement.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub label: Option<Ident>,
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    Wait {
        on: Vec<Name>,
        until: Option<Box<Expr>>,
        timeout: Option<Box<Expr>>,
    },
    Assert(Box<Assertion>),
    Report {
        message: Box<Expr>,
        severity: Option<Box<Expr>>,
    },
    SignalAssign(Box<SignalAssignment>),
    VariableAssign {
        target: Box<Expr>,
        value: Assigned<Expr>,
    },
    /// The mode is `In` or `Out`.
    Force {
        target: Box<Expr>,
        mode: Option<Mode>,
        value: Assigned<Expr>,
    },
    Release {
        target: Box<Expr>,
        mode: Option<Mode>,
    },
    /// The name of the procedure, inside a `Call` if there are arguments.
    Call(Box<Name>),
    If(Vec<Conditional<Vec<Statement>>>),
    Case(Box<Selected<Vec<Statement>>>),
    Loop {
        scheme: Box<LoopScheme>,
        body: Vec<Statement>,
    },
    Next {
        label: Option<Ident>,
        condition: Option<Box<Expr>>,
    },
    Exit {
        label: Option<Ident>,
        condition: Option<Box<Expr>>,
    },
    Return(Option<Box<Expr>>),
    Null,
}

#[derive(Clone, Debug)]
pub(crate) struct Assertion {
    pub condition: Expr,
    pub message: Option<Expr>,
    pub severity: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum LoopScheme {
    Forever,
    While(Expr),
    For { parameter: Ident, range: DiscreteRange },
}

/// One branch of a chain. Only the last may lack a condition: it is the `else`.
#[derive(Clone, Debug)]
pub(crate) struct Conditional<T> {
    pub condition: Option<Expr>,
    pub body: T,
    pub span: Span,
}

/// A `case` or a `with ... select`.
#[derive(Clone, Debug)]
pub(crate) struct Selected<T> {
    pub selector: Expr,
    /// `case?` or `select?`
    pub matching: bool,
    pub alternatives: Vec<Alternative<T>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative<T> {
    pub choices: Vec<Choice>,
    pub body: T,
    pub span: Span,
}

/// The right side of an assignment.
#[derive(Clone, Debug)]
pub(crate) enum Assigned<T> {
    Simple(T),
    Conditional(Vec<Conditional<T>>),
    Selected(Box<Selected<T>>),
}

#[derive(Clone, Debug)]
pub(crate) struct SignalAssignment {
    /// A name or an aggregate, as are all targets.
    pub target: Expr,
    /// Only in a concurrent assignment.
    pub guarded: bool,
    pub delay: DelayMechanism,
    pub value: Assigned<Waveform>,
}

#[derive(Clone, Debug)]
pub(crate) enum DelayMechanism {
    Inertial,
    Reject(Box<Expr>),
    Transport,
}

/// Empty for `unaffected`.
pub(crate) type Waveform = Vec<WaveformElement>;

#[derive(Clone, Debug)]
pub(crate) struct WaveformElement {
    /// `Null` is a null transaction.
    pub value: Expr,
    pub after: Option<Box<Expr>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Concurrent {
    /// Present on every block, instance and generate statement.
    pub label: Option<Ident>,
    pub postponed: bool,
    pub kind: ConcurrentKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ConcurrentKind {
    Process(Box<Process>),
    Block(Box<Block>),
    /// A procedure call or, as `label : name;`, perhaps a component instance without maps.
    Call(Box<Name>),
    Assert(Box<Assertion>),
    SignalAssign(Box<SignalAssignment>),
    Instance(Box<Instance>),
    ForGenerate {
        parameter: Ident,
        range: Box<DiscreteRange>,
        body: Box<GenerateBody>,
    },
    IfGenerate(Vec<Conditional<GenerateBody>>),
    CaseGenerate(Box<Selected<GenerateBody>>),
    /// A directive, or a declaration among the statements.
    Psl(Box<super::psl::Item>),
}

#[derive(Clone, Debug)]
pub(crate) struct Process {
    pub sensitivity: Option<Sensitivity>,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub(crate) enum Sensitivity {
    All,
    List(Vec<Name>),
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub guard: Option<Expr>,
    pub generics: Vec<Interface>,
    pub generic_map: Vec<Association>,
    pub ports: Vec<Interface>,
    pub port_map: Vec<Association>,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Concurrent>,
}

#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub unit: InstantiatedUnit,
    pub generic_map: Vec<Association>,
    pub port_map: Vec<Association>,
}

#[derive(Clone, Debug)]
pub(crate) enum InstantiatedUnit {
    Component(Name),
    Entity { name: Name, architecture: Option<Ident> },
    Configuration(Name),
}

#[derive(Clone, Debug)]
pub(crate) struct GenerateBody {
    /// The alternative label, in an if- or case-generate.
    pub label: Option<Ident>,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Concurrent>,
    pub span: Span,
}
