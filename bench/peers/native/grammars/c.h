/* The kinds of grammars/c.lexgen, in the same order. */
enum {
    Auto, Break, Case, Char, Const, Continue, Default, Do, Double, Else, Enum, Extern, Float, For,
    Goto, If, Inline, Int, Long, Register, Restrict, Return, Short, Signed, Sizeof, Static, Struct,
    Switch, Typedef, Union, Unsigned, Void, Volatile, While, Bool, Complex, Atomic, Name,
    IntLiteral, FloatLiteral, CharLiteral, StringLiteral, LeftParen, RightParen, LeftBracket,
    RightBracket, LeftBrace, RightBrace, Semicolon, Comma, Colon, Question, Dot, Ellipsis, Arrow,
    Plus, PlusPlus, PlusEq, Minus, MinusMinus, MinusEq, Star, StarEq, Slash, SlashEq, Percent,
    PercentEq, Amp, AmpAmp, AmpEq, Pipe, PipePipe, PipeEq, Caret, CaretEq, Tilde, Bang, BangEq, Eq,
    EqEq, Lt, LtEq, Shl, ShlEq, Gt, GtEq, Shr, ShrEq, Hash, HashHash
};
