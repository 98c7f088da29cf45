use logos::Logos;

#[rustfmt::skip]
#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(subpattern word = r"(_|\p{XID_Start})\p{XID_Continue}*")]
#[logos(subpattern decimal = r"[0-9][0-9_]*")]
#[logos(subpattern exponent = r"[eE][+-]?[0-9_]+")]
#[logos(subpattern suffix = r"[iuf](8|16|32|64|128|size)")]
#[logos(subpattern plain = r"[^'\\\n]")]
#[logos(subpattern escape = r#"\\([nrt0'"\\]|x[0-9a-fA-F][0-9a-fA-F]|u\{[0-9a-fA-F_]+\})"#)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Token {
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("yield")] Yield,

    #[regex(r"(r#)?(?&word)")]
    Name,
    #[regex(r"'(?&word)")]
    Lifetime,
    #[regex(r"((?&decimal)|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)(?&suffix)?")]
    IntLiteral,
    #[regex(r"(?&decimal)(\.(?&decimal)(?&exponent)?|(?&exponent))(?&suffix)?")]
    FloatLiteral,
    #[regex(r"b?'((?&plain)|(?&escape))'")]
    CharLiteral,
    #[regex(r#"b?"([^"\\]|\\(?s:.))*""#)]
    StringLiteral,
    #[regex(r#"b?r"[^"]*""#)]
    #[regex(r##"b?r#"([^"]|"+[^"#])*"+#"##)]
    #[regex(r##"b?r##"([^"]|"(#?")*#?[^"#])*"(#?")*##"##)]
    RawStringLiteral,

    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token("?")] Question,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEq,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("+")] Plus,
    #[token("+=")] PlusEq,
    #[token("-")] Minus,
    #[token("-=")] MinusEq,
    #[token("*")] Star,
    #[token("*=")] StarEq,
    #[token("/")] Slash,
    #[token("/=")] SlashEq,
    #[token("%")] Percent,
    #[token("%=")] PercentEq,
    #[token("&")] Amp,
    #[token("&&")] AmpAmp,
    #[token("&=")] AmpEq,
    #[token("|")] Pipe,
    #[token("||")] PipePipe,
    #[token("|=")] PipeEq,
    #[token("^")] Caret,
    #[token("^=")] CaretEq,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("!=")] BangEq,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("<")] Lt,
    #[token("<=")] LtEq,
    #[token("<<")] Shl,
    #[token("<<=")] ShlEq,
    #[token(">")] Gt,
    #[token(">=")] GtEq,
    #[token(">>")] Shr,
    #[token(">>=")] ShrEq,
    #[token("#")] Hash,
    #[token("@")] At,
    #[token("$")] Dollar,
}
