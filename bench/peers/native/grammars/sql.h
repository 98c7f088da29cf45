/* The kinds of grammars/sql.lexgen, in the same order. */
enum {
    Add, After, All, Alter, Analyze, And, Any, Array, As, Asc, Before, Begin, Between, Bigint,
    Boolean, Both, By, Cascade, Case, Cast, Char, Check, Collate, Column, Commit, Conflict,
    Constraint, Copy, Create, Cross, Current, CurrentDate, CurrentTimestamp, Cursor, Database, Date,
    Declare, Default, Deferrable, Delete, Desc, Distinct, Do, Domain, Drop, Each, Else, End, Escape,
    Except, Execute, Exists, Explain, False, Fetch, Filter, First, Float, Following, For, Foreign,
    From, Full, Function, Grant, Group, Having, If, In, Index, Inner, Insert, Int, Integer,
    Intersect, Interval, Into, Is, Join, Key, Language, Last, Lateral, Left, Like, Limit,
    Materialized, Natural, Not, Nothing, Null, Nulls, Numeric, Of, Offset, On, Only, Or, Order,
    Outer, Over, Partition, Preceding, Primary, Procedure, Range, Recursive, References, Rename,
    Replace, Restrict, Return, Returning, Returns, Revoke, Right, Role, Rollback, Row, Rows,
    Savepoint, Schema, Select, Sequence, Set, Table, Temp, Temporary, Text, Then, Time, Timestamp,
    To, Transaction, Trigger, True, Truncate, Type, Unbounded, Union, Unique, Update, User, Using,
    Vacuum, Values, Varchar, View, When, Where, Window, With, Name, QuotedName, IntLiteral,
    FloatLiteral, StringLiteral, EscapeStringLiteral, Parameter, DollarQuote, LeftParen, RightParen,
    LeftBracket, RightBracket, LeftBrace, RightBrace, Semicolon, Comma, Colon, ColonColon, ColonEq,
    Question, Dot, Arrow, LongArrow, FatArrow, Plus, Minus, Star, Slash, Percent, Amp, AmpAmp, Pipe,
    PipePipe, Caret, Tilde, Bang, BangEq, Eq, Lt, LtEq, LtGt, Shl, Gt, GtEq, Shr, Hash, At, Dollar,
    Backslash
};
