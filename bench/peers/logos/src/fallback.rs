use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[token("q")] Q,

    #[regex(r"q[a-z]*!")]
    Shout,
}
