//! The operators and their designators.

use std::sync::LazyLock;

use crate::vhdl::syntax::Symbol;

macro_rules! operators {
    ($($name:ident $text:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Operator {
            $($name),*
        }

        impl Operator {
            pub const ALL: &[Operator] = &[$(Operator::$name),*];

            /// The spelling, without quotes.
            pub fn text(self) -> &'static str {
                match self {
                    $(Operator::$name => $text),*
                }
            }
        }
    };
}

operators! {
    And "and" Or "or" Nand "nand" Nor "nor" Xor "xor" Xnor "xnor"
    Eq "=" Ne "/=" Lt "<" Le "<=" Gt ">" Ge ">="
    MatchEq "?=" MatchNe "?/=" MatchLt "?<" MatchLe "?<=" MatchGt "?>" MatchGe "?>="
    Sll "sll" Srl "srl" Sla "sla" Sra "sra" Rol "rol" Ror "ror"
    Plus "+" Minus "-" Concat "&" Mul "*" Div "/" Mod "mod" Rem "rem"
    Pow "**" Abs "abs" Not "not" Condition "??"
}

impl Operator {
    /// The designator of the functions that implement this operator, such as `"and"`.
    pub fn symbol(self) -> Symbol {
        static SYMBOLS: LazyLock<Vec<Symbol>> = LazyLock::new(|| {
            Operator::ALL.iter().map(|op| Symbol::new(&format!("\"{}\"", op.text()))).collect()
        });
        SYMBOLS[self as usize]
    }

    /// The operator that a string literal spells, in any case.
    pub fn from_string(text: &[u8]) -> Option<Operator> {
        Operator::ALL.iter().copied().find(|op| op.text().as_bytes().eq_ignore_ascii_case(text))
    }
}
