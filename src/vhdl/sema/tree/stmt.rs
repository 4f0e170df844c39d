//! Sequential statements.

use super::{Call, Choice, Expr, Object, Range};
use crate::support::source::Span;

pub(crate) struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// Conditions are boolean: analysis inserts `??`. A target is a name or an aggregate of names.
pub(crate) enum StmtKind {
    /// `on` holds static signal names, those that `until` implies included.
    Wait {
        on: Vec<&'static Expr>,
        until: Option<&'static Expr>,
        timeout: Option<&'static Expr>,
    },
    /// With no condition, a report statement.
    Assert {
        condition: Option<&'static Expr>,
        message: Option<&'static Expr>,
        severity: Option<&'static Expr>,
    },
    AssignVariable {
        target: &'static Expr,
        value: &'static Expr,
    },
    AssignSignal {
        target: &'static Expr,
        delay: Delay,
        waveform: Vec<WaveformElement>,
    },
    /// The null transactions of a guarded assignment, timed by the disconnection specifications.
    Disconnect {
        target: &'static Expr,
    },
    /// With no value, a release. `driving` says whether its mode, if it has one, is `out`.
    Force {
        target: &'static Expr,
        driving: Option<bool>,
        value: Option<&'static Expr>,
    },
    Call(Call),
    If {
        branches: Vec<(&'static Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    Case {
        selector: &'static Expr,
        matching: bool,
        alternatives: Vec<Alternative<Vec<Stmt>>>,
    },
    Loop {
        scheme: LoopScheme,
        body: Vec<Stmt>,
    },
    /// `outward` is 0 for the innermost loop, 1 for the one around it, and so on.
    Next {
        outward: usize,
        condition: Option<&'static Expr>,
    },
    Exit {
        outward: usize,
        condition: Option<&'static Expr>,
    },
    Return(Option<&'static Expr>),
    Psl(Box<super::PslStmt>),
}

#[derive(Clone, Copy)]
pub(crate) enum Delay {
    Transport,
    Inertial { reject: Option<&'static Expr> },
}

impl Delay {
    pub fn reject(self) -> Option<&'static Expr> {
        if let Delay::Inertial { reject } = self { reject } else { None }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WaveformElement {
    /// `None` is a null transaction.
    pub value: Option<&'static Expr>,
    pub after: Option<&'static Expr>,
}

pub(crate) struct Alternative<T> {
    /// Empty for `others`.
    pub choices: Vec<Choice>,
    pub body: T,
}

pub(crate) enum LoopScheme {
    Forever,
    While(&'static Expr),
    For { parameter: &'static Object, range: Range },
}
