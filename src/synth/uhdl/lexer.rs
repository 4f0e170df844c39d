//! The tokens of UHDL and of block diagrams.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
pub(crate) enum Token<'a> {
    /// It may start with digits, as `2a` and `2stage_multiplier` do.
    #[regex(r"[0-9]*[a-zA-Z_][a-zA-Z0-9_]*", priority = 1)]
    Name(&'a str),
    #[regex(r"[0-9]+(#[0-9a-fA-F_]+#)?")]
    Number(&'a str),
    #[regex(
        r"(?i-u)uhdl|enduhdl|interface_view|behavior_view|inputs|outputs|define|terminal|register|memory|operator|end_op|function|while|do|enddo|if|then|else|endif|stop|goto",
        |lexer| keyword(lexer.slice()),
        priority = 3
    )]
    #[regex(r"<-|:=|<=|>=|/=|<<|>>|[-+*&|^~<>=(),;:.]")]
    Fixed(&'a str),
}

fn keyword(text: &str) -> Option<&'static str> {
    let words = "uhdl enduhdl interface_view behavior_view inputs outputs define terminal register \
        memory operator end_op function while do enddo if then else endif stop goto";
    words.split(' ').find(|word| word.eq_ignore_ascii_case(text))
}
