//! A lexer for Python 3.11. It gives the tokens of the `tokenize` module, so a parser will want to
//! drop `Comment` and `Nl`.
//!
//! Mode `Main` is the start of a logical line, where indentation counts. `Line` is the rest of it,
//! and each open bracket pushes `Brackets`, where line breaks end nothing.

lexgen_macro::lexer! {
    /// A token of Python. A field is the token's whole text, with any quotes and prefix.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexer(state = Blocks, bom = skip)]
    pub enum Token<'s>;

    /// Closes a block. Its span is empty.
    Dedent;
    /// The last token. Its span is empty.
    EndMarker;

    let space = r"[ \t\f]";
    let line_break = r"\r?\n";
    let comment = r"#[^\r\n]*";
    let any = r"(?s:.)";

    let digits = r"[0-9](_?[0-9])*";
    let exponent = r"[eE][+-]?" digits;
    let float = (digits '.' digits? | '.' digits) exponent? | digits exponent;

    // Strings up to their closing quotes. A backslash protects a quote in raw strings too.
    let prefix = nocase(r"[rubf]|r[bf]|[bf]r");
    let escape = '\\' (any | "\r\n");
    let single = '\'' (r"[^'\\\n]" | escape)*;
    let double = '"' (r#"[^"\\\n]"# | escape)*;
    let long_single = "'''" ('\''{0,2} (r"[^'\\]" | escape))*;
    let long_double = "\"\"\"" ('"'{0,2} (r#"[^"\\]"# | escape))*;

    // The indentation of a line without code means nothing.
    skip space+ / '#';
    skip space+ $;
    // A last line that is only a comment still ends.
    Comment(&'s str) = comment / !any => |lex| {
        lex.queue(Token::Nl);
        lex.text()
    };
    /// Opens a block, and covers the indentation.
    Indent = space* r"[^ \t\f#\r\n]" -> goto Line => |lex| {
        // A line with no indentation can close blocks, and no rule matches empty text. So this one
        // takes the first character of the code too, and gives it back.
        lex.keep(lex.text().len() - 1);
        indent(lex)?
    };
    skip eof => |lex| finish(lex);

    mode * { Comment(&'s str) = comment; }

    mode Main, Brackets {
        /// A line break that ends no statement.
        Nl = line_break;
    }

    mode Line {
        /// Ends a logical line. Its span is empty if the input has no last line break.
        Newline = line_break -> goto Main;
        Newline = eof => |lex| finish(lex);
    }

    mode Brackets { error "a bracket is still open at the end of the input" = eof; }

    mode Line, Brackets {
        skip space+;
        error "the input ends after a line continuation" = '\\' line_break / !any;
        skip '\\' line_break;

        Int(&'s str) = r"0(_?0)*|[1-9](_?[0-9])*" | nocase(r"0x(_?[0-9a-f])+|0o(_?[0-7])+|0b(_?[01])+");
        Float(&'s str) = float;
        Imaginary(&'s str) = (float | digits) r"[jJ]";

        Str(&'s str) = prefix? (single '\'' | double '"' | long_single "'''" | long_double "\"\"\"");
        // These are the longest match only where the closing quotes are missing.
        error "unterminated string" = single | double;
        error "unterminated string" = prefix? (long_single '\''{0,2} | long_double '"'{0,2});

        // The soft keywords `match`, `case` and `_` are names here.
        And = "and";
        As = "as";
        Assert = "assert";
        Async = "async";
        Await = "await";
        Break = "break";
        Class = "class";
        Continue = "continue";
        Def = "def";
        Del = "del";
        Elif = "elif";
        Else = "else";
        Except = "except";
        False = "False";
        Finally = "finally";
        For = "for";
        From = "from";
        Global = "global";
        If = "if";
        Import = "import";
        In = "in";
        Is = "is";
        Lambda = "lambda";
        None = "None";
        Nonlocal = "nonlocal";
        Not = "not";
        Or = "or";
        Pass = "pass";
        Raise = "raise";
        Return = "return";
        True = "True";
        Try = "try";
        While = "while";
        With = "with";
        Yield = "yield";

        Name(&'s str) = r"[_\p{XID_Start}]\p{XID_Continue}*";

        OpenParen = '(' -> push Brackets;
        CloseParen = ')' -> pop;
        OpenBracket = '[' -> push Brackets;
        CloseBracket = ']' -> pop;
        OpenBrace = '{' -> push Brackets;
        CloseBrace = '}' -> pop;

        Comma = ',';
        Semicolon = ';';
        Colon = ':';
        ColonEq = ":=";
        Dot = '.';
        Ellipsis = "...";
        Arrow = "->";
        Tilde = '~';
        Plus = '+';
        PlusEq = "+=";
        Minus = '-';
        MinusEq = "-=";
        Star = '*';
        StarEq = "*=";
        StarStar = "**";
        StarStarEq = "**=";
        Slash = '/';
        SlashEq = "/=";
        SlashSlash = "//";
        SlashSlashEq = "//=";
        Percent = '%';
        PercentEq = "%=";
        At = '@';
        AtEq = "@=";
        Amp = '&';
        AmpEq = "&=";
        Pipe = '|';
        PipeEq = "|=";
        Caret = '^';
        CaretEq = "^=";
        Eq = '=';
        EqEq = "==";
        NotEq = "!=";
        Lt = '<';
        LtEq = "<=";
        Shl = "<<";
        ShlEq = "<<=";
        Gt = '>';
        GtEq = ">=";
        Shr = ">>";
        ShrEq = ">>=";
    }
}

/// The width of each open block's indentation, outermost first.
#[derive(Debug, Clone, Default)]
pub struct Blocks(Vec<usize>);

impl Blocks {
    fn width(&self) -> usize {
        self.0.last().copied().unwrap_or(0)
    }
}

/// Gives `Indent` if the matched indentation opens a block, or a `Dedent` for each that it closes.
fn indent<'s>(lex: &mut TokenAction<'s, '_>) -> Result<(), TokenStop<'s>> {
    let width = lex.text().bytes().fold(0, |width, byte| match byte {
        b'\t' => width / 8 * 8 + 8,
        b'\x0c' => 0,
        _ => width + 1,
    });
    if width > lex.state().width() {
        lex.state_mut().0.push(width);
        return Ok(());
    }
    close_blocks(lex, width);
    if width != lex.state().width() {
        return lex.fail("this indentation matches no outer block");
    }
    lex.skip()
}

fn close_blocks(lex: &mut TokenAction<'_, '_>, width: usize) {
    while lex.state().width() > width {
        lex.state_mut().0.pop();
        lex.queue(Token::Dedent);
    }
}

fn finish(lex: &mut TokenAction<'_, '_>) {
    close_blocks(lex, 0);
    lex.queue(Token::EndMarker);
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/languages.md")]
struct Guide;
