/* The kinds of grammars/rust.lexgen, in the same order. */
enum {
    As, Async, Await, Break, Const, Continue, Crate, Dyn, Else, Enum, Extern, False, Fn, For, If,
    Impl, In, Let, Loop, Match, Mod, Move, Mut, Pub, Ref, Return, SelfValue, SelfType, Static,
    Struct, Super, Trait, True, Type, Unsafe, Use, Where, While, Yield, Name, Lifetime, IntLiteral,
    FloatLiteral, CharLiteral, StringLiteral, RawStringLiteral, LeftParen, RightParen, LeftBracket,
    RightBracket, LeftBrace, RightBrace, Semicolon, Comma, Colon, ColonColon, Question, Dot, DotDot,
    Ellipsis, DotDotEq, Arrow, FatArrow, Plus, PlusEq, Minus, MinusEq, Star, StarEq, Slash, SlashEq,
    Percent, PercentEq, Amp, AmpAmp, AmpEq, Pipe, PipePipe, PipeEq, Caret, CaretEq, Tilde, Bang,
    BangEq, Eq, EqEq, Lt, LtEq, Shl, ShlEq, Gt, GtEq, Shr, ShrEq, Hash, At, Dollar
};
