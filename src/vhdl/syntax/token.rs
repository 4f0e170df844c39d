//! The tokens that the grammar sees.

use logos::Logos;

use super::Standard;
use crate::support::source::Span;

/// A token's value is read from its text, when the grammar asks for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// A pattern for a token of any length that can hold any character matches only its opening.
/// `lexer` finds its end.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    #[regex(r"[ \t\n\r\x0b\x0c\u{a0}]+")]
    Space,
    #[token("--")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[token("`")]
    ToolDirective,

    #[regex("[A-Za-zÀ-ÖØ-öø-ÿ_][A-Za-zÀ-ÖØ-öø-ÿ_0-9]*")]
    Identifier,
    #[token("\\")]
    ExtendedIdentifier,
    #[regex(r"[0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9][0-9_]*)?")]
    #[regex(r"[0-9][0-9_]*(#[0-9A-Za-z_.]*#|:[0-9A-Fa-f_.]+:)([eE][+-]?[0-9][0-9_]*)?")]
    Number,
    #[regex("[\"%]")]
    String,
    #[regex("([0-9][0-9_]*)?([uUsS]?[bBoOxX]|[dD])[\"%]")]
    BitString,
    Character,
    /// Text that the lexer has reported. The parser recovers from it in silence.
    Faulty,
    /// Stands before the tokens of an item in a `-- psl` comment.
    PslComment,
    /// A whole PSL declaration or directive.
    Psl,
    VerificationUnit,
    ExpressionFollows,

    Logical,
    #[regex(r"/=|<|>|>=|\?=|\?/=|\?<|\?<=|\?>|\?>=")]
    Relational,
    Shift,
    #[regex("[+-]")]
    Sign,
    #[regex("[*/]")]
    Multiplying,
    #[token("&")]
    Ampersand,
    #[token("**")]
    Power,
    #[token("??")]
    Condition,
    #[token("=")]
    Equals,
    #[token("<=")]
    LessEquals,
    #[token(":=")]
    Assign,
    #[token("=>")]
    Arrow,
    #[token("<>")]
    Box,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("<<")]
    DoubleLess,
    #[token(">>")]
    DoubleGreater,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("'")]
    Tick,
    #[token("?")]
    Question,
    #[token("@")]
    At,
    #[token("^")]
    Caret,
    #[regex("[|!]")]
    Bar,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,

    Access,
    After,
    Alias,
    All,
    Architecture,
    Array,
    Assert,
    Attribute,
    Begin,
    Block,
    Body,
    Buffer,
    Bus,
    Case,
    Component,
    Configuration,
    Constant,
    Disconnect,
    Downto,
    Else,
    Elsif,
    End,
    Entity,
    Exit,
    File,
    For,
    Function,
    Generate,
    Generic,
    Guarded,
    If,
    In,
    Inout,
    Is,
    Label,
    Library,
    Linkage,
    Loop,
    Map,
    New,
    Next,
    Null,
    Of,
    On,
    Open,
    Others,
    Out,
    Package,
    Port,
    Procedure,
    Process,
    Range,
    Record,
    Register,
    Report,
    Return,
    Select,
    Severity,
    Signal,
    Subtype,
    Then,
    To,
    Transport,
    Type,
    Units,
    Until,
    Use,
    Variable,
    Wait,
    When,
    While,
    With,
    Abs,
    Not,
    Group,
    Impure,
    Inertial,
    Literal,
    Postponed,
    Pure,
    Reject,
    Shared,
    Unaffected,
    Context,
    Default,
    Force,
    Parameter,
    Protected,
    Release,

    // Pairs of words, joined so that one token of lookahead is enough.
    EndBlock,
    EndCase,
    EndComponent,
    EndFor,
    EndGenerate,
    EndIf,
    EndLoop,
    EndProcess,
    EndProtected,
    EndRecord,
    EndUnits,
    GenericMap,
    PortMap,
}

/// The token for a reserved word in lower case, and the first standard that reserves it.
///
/// The words that VHDL-2008 reserves for PSL alone stay identifiers.
pub(super) fn reserved_word(word: &str) -> Option<(Kind, Standard)> {
    use Standard::*;
    Some(match word {
        "and" | "or" | "nand" | "nor" | "xor" => (Kind::Logical, Vhdl87),
        "mod" | "rem" => (Kind::Multiplying, Vhdl87),
        "access" => (Kind::Access, Vhdl87),
        "after" => (Kind::After, Vhdl87),
        "alias" => (Kind::Alias, Vhdl87),
        "all" => (Kind::All, Vhdl87),
        "architecture" => (Kind::Architecture, Vhdl87),
        "array" => (Kind::Array, Vhdl87),
        "assert" => (Kind::Assert, Vhdl87),
        "attribute" => (Kind::Attribute, Vhdl87),
        "begin" => (Kind::Begin, Vhdl87),
        "block" => (Kind::Block, Vhdl87),
        "body" => (Kind::Body, Vhdl87),
        "buffer" => (Kind::Buffer, Vhdl87),
        "bus" => (Kind::Bus, Vhdl87),
        "case" => (Kind::Case, Vhdl87),
        "component" => (Kind::Component, Vhdl87),
        "configuration" => (Kind::Configuration, Vhdl87),
        "constant" => (Kind::Constant, Vhdl87),
        "disconnect" => (Kind::Disconnect, Vhdl87),
        "downto" => (Kind::Downto, Vhdl87),
        "else" => (Kind::Else, Vhdl87),
        "elsif" => (Kind::Elsif, Vhdl87),
        "end" => (Kind::End, Vhdl87),
        "entity" => (Kind::Entity, Vhdl87),
        "exit" => (Kind::Exit, Vhdl87),
        "file" => (Kind::File, Vhdl87),
        "for" => (Kind::For, Vhdl87),
        "function" => (Kind::Function, Vhdl87),
        "generate" => (Kind::Generate, Vhdl87),
        "generic" => (Kind::Generic, Vhdl87),
        "guarded" => (Kind::Guarded, Vhdl87),
        "if" => (Kind::If, Vhdl87),
        "in" => (Kind::In, Vhdl87),
        "inout" => (Kind::Inout, Vhdl87),
        "is" => (Kind::Is, Vhdl87),
        "label" => (Kind::Label, Vhdl87),
        "library" => (Kind::Library, Vhdl87),
        "linkage" => (Kind::Linkage, Vhdl87),
        "loop" => (Kind::Loop, Vhdl87),
        "map" => (Kind::Map, Vhdl87),
        "new" => (Kind::New, Vhdl87),
        "next" => (Kind::Next, Vhdl87),
        "null" => (Kind::Null, Vhdl87),
        "of" => (Kind::Of, Vhdl87),
        "on" => (Kind::On, Vhdl87),
        "open" => (Kind::Open, Vhdl87),
        "others" => (Kind::Others, Vhdl87),
        "out" => (Kind::Out, Vhdl87),
        "package" => (Kind::Package, Vhdl87),
        "port" => (Kind::Port, Vhdl87),
        "procedure" => (Kind::Procedure, Vhdl87),
        "process" => (Kind::Process, Vhdl87),
        "range" => (Kind::Range, Vhdl87),
        "record" => (Kind::Record, Vhdl87),
        "register" => (Kind::Register, Vhdl87),
        "report" => (Kind::Report, Vhdl87),
        "return" => (Kind::Return, Vhdl87),
        "select" => (Kind::Select, Vhdl87),
        "severity" => (Kind::Severity, Vhdl87),
        "signal" => (Kind::Signal, Vhdl87),
        "subtype" => (Kind::Subtype, Vhdl87),
        "then" => (Kind::Then, Vhdl87),
        "to" => (Kind::To, Vhdl87),
        "transport" => (Kind::Transport, Vhdl87),
        "type" => (Kind::Type, Vhdl87),
        "units" => (Kind::Units, Vhdl87),
        "until" => (Kind::Until, Vhdl87),
        "use" => (Kind::Use, Vhdl87),
        "variable" => (Kind::Variable, Vhdl87),
        "wait" => (Kind::Wait, Vhdl87),
        "when" => (Kind::When, Vhdl87),
        "while" => (Kind::While, Vhdl87),
        "with" => (Kind::With, Vhdl87),
        "abs" => (Kind::Abs, Vhdl87),
        "not" => (Kind::Not, Vhdl87),
        "xnor" => (Kind::Logical, Vhdl93),
        "sll" | "srl" | "sla" | "sra" | "rol" | "ror" => (Kind::Shift, Vhdl93),
        "group" => (Kind::Group, Vhdl93),
        "impure" => (Kind::Impure, Vhdl93),
        "inertial" => (Kind::Inertial, Vhdl93),
        "literal" => (Kind::Literal, Vhdl93),
        "postponed" => (Kind::Postponed, Vhdl93),
        "pure" => (Kind::Pure, Vhdl93),
        "reject" => (Kind::Reject, Vhdl93),
        "shared" => (Kind::Shared, Vhdl93),
        "unaffected" => (Kind::Unaffected, Vhdl93),
        "context" => (Kind::Context, Vhdl2008),
        "default" => (Kind::Default, Vhdl2008),
        "force" => (Kind::Force, Vhdl2008),
        "parameter" => (Kind::Parameter, Vhdl2008),
        "protected" => (Kind::Protected, Vhdl2008),
        "release" => (Kind::Release, Vhdl2008),
        _ => return None,
    })
}

/// The single token that two neighbours make.
pub(super) fn joined(first: Kind, second: Kind) -> Option<Kind> {
    Some(match (first, second) {
        (Kind::End, Kind::Block) => Kind::EndBlock,
        (Kind::End, Kind::Case) => Kind::EndCase,
        (Kind::End, Kind::Component) => Kind::EndComponent,
        (Kind::End, Kind::For) => Kind::EndFor,
        (Kind::End, Kind::Generate) => Kind::EndGenerate,
        (Kind::End, Kind::If) => Kind::EndIf,
        (Kind::End, Kind::Loop) => Kind::EndLoop,
        (Kind::End, Kind::Process) => Kind::EndProcess,
        (Kind::End, Kind::Protected) => Kind::EndProtected,
        (Kind::End, Kind::Record) => Kind::EndRecord,
        (Kind::End, Kind::Units) => Kind::EndUnits,
        (Kind::Generic, Kind::Map) => Kind::GenericMap,
        (Kind::Port, Kind::Map) => Kind::PortMap,
        _ => return None,
    })
}
