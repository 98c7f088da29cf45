//! A lexer for ES2023. It needs no state and no loop around it, so `TokenIndex` can run it as it is.

use std::ops::Range;

lexgen_macro::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexer(edit, bom = keep, trivia(Comment), line_ends('\r', '\u{2028}', '\u{2029}'), columns = utf16)]
    pub enum Token<'s>;

    let line_end = r"[\n\r\u{2028}\u{2029}]";
    let in_line = r"[^\n\r\u{2028}\u{2029}]";

    let unicode_escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})";
    let name_part = r"[\p{ID_Continue}$\u{200C}\u{200D}]" | unicode_escape;
    let name = (r"[\p{ID_Start}$_]" | unicode_escape) name_part*;

    let digits = r"[0-9](_?[0-9])*";
    let integer = r"0|[1-9](_?[0-9])*";
    let radix = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*";
    let decimal = ((integer | r"0[0-9]*[89][0-9]*") ('.' digits?)? | '.' digits) (r"[eE][-+]?" digits)?;
    let number = decimal | radix | r"0[0-7]+";

    let escape = r"\\(\r\n|(?s:.))";
    let open_single = "'" (r"[^'\\\n\r]" | escape)*;
    let open_double = '"' (r#"[^"\\\n\r]"# | escape)*;

    // Escapes are not checked here, as a tagged template may hold any.
    let template_text = (r"[^`\\$]" | escape | '$'+ (r"[^`\\${]" | escape))* '$'*;

    let open_class = '[' (in_line - r"[\]\\]" | '\\' in_line)*;
    let open_regex = '/' ((in_line - r"[/\[\\]" | '\\' in_line | open_class ']')+ - r"\*(?s:.)*");

    mode * {
        skip (r"[\t\v\f\u{FEFF}\p{Zs}]" | line_end)+;
        Comment(&'s str) = "//" in_line* | "/*" until("*/");
        Comment(&'s str) = r"\A#!" in_line*;
        error "unterminated comment" = "/*" ~(r"(?s:.)*\*/(?s:.)*");

        // A property may be spelled as a keyword is.
        Name(&'s str) = name if after Dot | QuestionDot;

        Await = "await"; Break = "break"; Case = "case"; Catch = "catch"; Class = "class"; Const = "const";
        Continue = "continue"; Debugger = "debugger"; Default = "default"; Delete = "delete"; Do = "do";
        Else = "else"; Enum = "enum"; Export = "export"; Extends = "extends"; False = "false";
        Finally = "finally"; For = "for"; Function = "function"; If = "if"; Import = "import"; In = "in";
        Instanceof = "instanceof"; New = "new"; Null = "null"; Return = "return"; Super = "super";
        Switch = "switch"; This = "this"; Throw = "throw"; True = "true"; Try = "try"; Typeof = "typeof";
        Var = "var"; Void = "void"; While = "while"; With = "with"; Yield = "yield";

        Name(&'s str) = name;
        PrivateName(&'s str) = '#' name;

        Number(&'s str) = number;
        BigInt(&'s str) = (integer | radix) 'n';
        error "invalid number" = number name_part+;

        String(&'s str) = open_single "'" | open_double '"' => |lex| {
            if let Some(bad) = bad_escape(lex.text()) {
                let start = lex.span().start;
                return lex.fail_at(start + bad.start..start + bad.end, "invalid escape");
            }
            lex.text()
        };
        error "unterminated string" = (open_single | open_double) '\\'?;

        Template(&'s str) = '`' template_text '`';
        TemplateHead(&'s str) = '`' template_text "${" -> push Substitution;
        error "unterminated template" = '`' template_text '\\'?;

        // After what can end an expression, `/` divides. README.md lists where that guess is wrong.
        Regex(&'s str) = open_regex '/' name_part* if !after
            Name | PrivateName | Number | BigInt | String | Regex | Template | TemplateTail
            | This | Super | Null | True | False | CloseParen | CloseBracket | PlusPlus | MinusMinus;
        error "unterminated regular expression" = open_regex open_class? | '/' open_class if !after
            Name | PrivateName | Number | BigInt | String | Regex | Template | TemplateTail
            | This | Super | Null | True | False | CloseParen | CloseBracket | PlusPlus | MinusMinus;

        OpenParen = '(' if after If | While | For | With -> push Head;
    }

    // Brackets are matched only inside these modes. Elsewhere a stray one leaves the stack as it is,
    // and so an edit need not lex on to the end of the file.
    mode Head, Parens {
        OpenParen = '(' -> push Parens;
    }
    mode Head {
        /// The `)` of `if (…)`, `while (…)`, `for (…)` or `with (…)`, after which a statement starts.
        CloseHead = ')' -> pop;
    }
    mode Parens {
        CloseParen = ')' -> pop;
    }
    mode Substitution, Braces {
        OpenBrace = '{' -> push Braces;
        error "unterminated template" = eof;
    }
    mode Substitution {
        TemplateMiddle(&'s str) = '}' template_text "${";
        TemplateTail(&'s str) = '}' template_text '`' -> pop;
        error "unterminated template" = '}' template_text '\\'? -> pop;
    }
    mode Braces {
        CloseBrace = '}' -> pop;
    }

    mode * {
        OpenParen = '('; CloseParen = ')'; OpenBracket = '['; CloseBracket = ']'; OpenBrace = '{'; CloseBrace = '}';
        Dot = '.'; Ellipsis = "..."; Semicolon = ';'; Comma = ','; Colon = ':'; Arrow = "=>"; Question = '?';
        QuestionDot = "?." / !r"[0-9]";

        Less = '<'; Greater = '>'; LessEq = "<="; GreaterEq = ">=";
        EqEq = "=="; NotEq = "!="; EqEqEq = "==="; NotEqEq = "!==";
        Not = '!'; Tilde = '~'; PlusPlus = "++"; MinusMinus = "--";

        Plus = '+'; Minus = '-'; Star = '*'; Slash = '/'; Percent = '%'; StarStar = "**";
        Shl = "<<"; Shr = ">>"; UnsignedShr = ">>>"; And = '&'; Or = '|'; Caret = '^';
        AndAnd = "&&"; OrOr = "||"; Coalesce = "??";

        Eq = '='; PlusEq = "+="; MinusEq = "-="; StarEq = "*="; SlashEq = "/="; PercentEq = "%="; StarStarEq = "**=";
        ShlEq = "<<="; ShrEq = ">>="; UnsignedShrEq = ">>>="; AndEq = "&="; OrEq = "|="; CaretEq = "^=";
        AndAndEq = "&&="; OrOrEq = "||="; CoalesceEq = "??=";

        error "stray text" = otherwise;
    }
}

/// The first `\x` or `\u` in a string that lacks its digits, with those that it has.
fn bad_escape(string: &str) -> Option<Range<usize>> {
    let mut end = 0;
    loop {
        let start = end + string[end..].find('\\')?;
        let letter = string[start + 1..].chars().next()?;
        end = start + 1 + letter.len_utf8();
        let is_braced = letter == 'u' && string[end..].starts_with('{');
        let rest = &string[end + usize::from(is_braced)..];
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_hexdigit).count()];
        let is_closed = is_braced && rest[digits.len()..].starts_with('}');
        let is_valid = match letter {
            'u' if is_braced => is_closed && u32::from_str_radix(digits, 16).is_ok_and(|code| code <= 0x10FFFF),
            'u' => digits.len() >= 4,
            'x' => digits.len() >= 2,
            _ => true,
        };
        if !is_valid {
            return Some(start..end + usize::from(is_braced) + digits.len() + usize::from(is_closed));
        }
    }
}

impl TokenKind {
    /// What sort of token this is, as the Language Server Protocol names it.
    pub fn sort(self) -> &'static str {
        match self {
            Self::Comment => "comment",
            Self::Name | Self::PrivateName => "variable",
            Self::Number | Self::BigInt => "number",
            Self::String | Self::Template | Self::TemplateHead | Self::TemplateMiddle | Self::TemplateTail => "string",
            Self::Regex => "regexp",
            _ if self.literal().is_some_and(|text| text.starts_with(char::is_alphabetic)) => "keyword",
            _ => "operator",
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
