#include "sql.h"
#include "re2c.h"

LEXER(re2c_sql) {
    LOCALS;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        exponent = [eE] [+-]? [0-9]+;

        [ \t\r\n\f]+            { continue; }
        "--" [^\x00\n]*         { continue; }
        "/*" ([^\x00*] | "*"+ [^\x00*/])* "*"+ "/" { continue; }

        'add'                   { TOKEN(Add); }
        'after'                 { TOKEN(After); }
        'all'                   { TOKEN(All); }
        'alter'                 { TOKEN(Alter); }
        'analyze'               { TOKEN(Analyze); }
        'and'                   { TOKEN(And); }
        'any'                   { TOKEN(Any); }
        'array'                 { TOKEN(Array); }
        'as'                    { TOKEN(As); }
        'asc'                   { TOKEN(Asc); }
        'before'                { TOKEN(Before); }
        'begin'                 { TOKEN(Begin); }
        'between'               { TOKEN(Between); }
        'bigint'                { TOKEN(Bigint); }
        'boolean'               { TOKEN(Boolean); }
        'both'                  { TOKEN(Both); }
        'by'                    { TOKEN(By); }
        'cascade'               { TOKEN(Cascade); }
        'case'                  { TOKEN(Case); }
        'cast'                  { TOKEN(Cast); }
        'char'                  { TOKEN(Char); }
        'check'                 { TOKEN(Check); }
        'collate'               { TOKEN(Collate); }
        'column'                { TOKEN(Column); }
        'commit'                { TOKEN(Commit); }
        'conflict'              { TOKEN(Conflict); }
        'constraint'            { TOKEN(Constraint); }
        'copy'                  { TOKEN(Copy); }
        'create'                { TOKEN(Create); }
        'cross'                 { TOKEN(Cross); }
        'current'               { TOKEN(Current); }
        'current_date'          { TOKEN(CurrentDate); }
        'current_timestamp'     { TOKEN(CurrentTimestamp); }
        'cursor'                { TOKEN(Cursor); }
        'database'              { TOKEN(Database); }
        'date'                  { TOKEN(Date); }
        'declare'               { TOKEN(Declare); }
        'default'               { TOKEN(Default); }
        'deferrable'            { TOKEN(Deferrable); }
        'delete'                { TOKEN(Delete); }
        'desc'                  { TOKEN(Desc); }
        'distinct'              { TOKEN(Distinct); }
        'do'                    { TOKEN(Do); }
        'domain'                { TOKEN(Domain); }
        'drop'                  { TOKEN(Drop); }
        'each'                  { TOKEN(Each); }
        'else'                  { TOKEN(Else); }
        'end'                   { TOKEN(End); }
        'escape'                { TOKEN(Escape); }
        'except'                { TOKEN(Except); }
        'execute'               { TOKEN(Execute); }
        'exists'                { TOKEN(Exists); }
        'explain'               { TOKEN(Explain); }
        'false'                 { TOKEN(False); }
        'fetch'                 { TOKEN(Fetch); }
        'filter'                { TOKEN(Filter); }
        'first'                 { TOKEN(First); }
        'float'                 { TOKEN(Float); }
        'following'             { TOKEN(Following); }
        'for'                   { TOKEN(For); }
        'foreign'               { TOKEN(Foreign); }
        'from'                  { TOKEN(From); }
        'full'                  { TOKEN(Full); }
        'function'              { TOKEN(Function); }
        'grant'                 { TOKEN(Grant); }
        'group'                 { TOKEN(Group); }
        'having'                { TOKEN(Having); }
        'if'                    { TOKEN(If); }
        'in'                    { TOKEN(In); }
        'index'                 { TOKEN(Index); }
        'inner'                 { TOKEN(Inner); }
        'insert'                { TOKEN(Insert); }
        'int'                   { TOKEN(Int); }
        'integer'               { TOKEN(Integer); }
        'intersect'             { TOKEN(Intersect); }
        'interval'              { TOKEN(Interval); }
        'into'                  { TOKEN(Into); }
        'is'                    { TOKEN(Is); }
        'join'                  { TOKEN(Join); }
        'key'                   { TOKEN(Key); }
        'language'              { TOKEN(Language); }
        'last'                  { TOKEN(Last); }
        'lateral'               { TOKEN(Lateral); }
        'left'                  { TOKEN(Left); }
        'like'                  { TOKEN(Like); }
        'limit'                 { TOKEN(Limit); }
        'materialized'          { TOKEN(Materialized); }
        'natural'               { TOKEN(Natural); }
        'not'                   { TOKEN(Not); }
        'nothing'               { TOKEN(Nothing); }
        'null'                  { TOKEN(Null); }
        'nulls'                 { TOKEN(Nulls); }
        'numeric'               { TOKEN(Numeric); }
        'of'                    { TOKEN(Of); }
        'offset'                { TOKEN(Offset); }
        'on'                    { TOKEN(On); }
        'only'                  { TOKEN(Only); }
        'or'                    { TOKEN(Or); }
        'order'                 { TOKEN(Order); }
        'outer'                 { TOKEN(Outer); }
        'over'                  { TOKEN(Over); }
        'partition'             { TOKEN(Partition); }
        'preceding'             { TOKEN(Preceding); }
        'primary'               { TOKEN(Primary); }
        'procedure'             { TOKEN(Procedure); }
        'range'                 { TOKEN(Range); }
        'recursive'             { TOKEN(Recursive); }
        'references'            { TOKEN(References); }
        'rename'                { TOKEN(Rename); }
        'replace'               { TOKEN(Replace); }
        'restrict'              { TOKEN(Restrict); }
        'return'                { TOKEN(Return); }
        'returning'             { TOKEN(Returning); }
        'returns'               { TOKEN(Returns); }
        'revoke'                { TOKEN(Revoke); }
        'right'                 { TOKEN(Right); }
        'role'                  { TOKEN(Role); }
        'rollback'              { TOKEN(Rollback); }
        'row'                   { TOKEN(Row); }
        'rows'                  { TOKEN(Rows); }
        'savepoint'             { TOKEN(Savepoint); }
        'schema'                { TOKEN(Schema); }
        'select'                { TOKEN(Select); }
        'sequence'              { TOKEN(Sequence); }
        'set'                   { TOKEN(Set); }
        'table'                 { TOKEN(Table); }
        'temp'                  { TOKEN(Temp); }
        'temporary'             { TOKEN(Temporary); }
        'text'                  { TOKEN(Text); }
        'then'                  { TOKEN(Then); }
        'time'                  { TOKEN(Time); }
        'timestamp'             { TOKEN(Timestamp); }
        'to'                    { TOKEN(To); }
        'transaction'           { TOKEN(Transaction); }
        'trigger'               { TOKEN(Trigger); }
        'true'                  { TOKEN(True); }
        'truncate'              { TOKEN(Truncate); }
        'type'                  { TOKEN(Type); }
        'unbounded'             { TOKEN(Unbounded); }
        'union'                 { TOKEN(Union); }
        'unique'                { TOKEN(Unique); }
        'update'                { TOKEN(Update); }
        'user'                  { TOKEN(User); }
        'using'                 { TOKEN(Using); }
        'vacuum'                { TOKEN(Vacuum); }
        'values'                { TOKEN(Values); }
        'varchar'               { TOKEN(Varchar); }
        'view'                  { TOKEN(View); }
        'when'                  { TOKEN(When); }
        'where'                 { TOKEN(Where); }
        'window'                { TOKEN(Window); }
        'with'                  { TOKEN(With); }

        [A-Za-z_\x80-\xff] [A-Za-z0-9_\x80-\xff]* { TOKEN(Name); }
        "\"" ([^\x00"] | "\"\"")* "\"" { TOKEN(QuotedName); }
        [0-9]+                  { TOKEN(IntLiteral); }
        ([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent { TOKEN(FloatLiteral); }
        "'" ([^\x00'] | "''")* "'" { TOKEN(StringLiteral); }
        [eE] "'" ([^\x00'\\] | "''" | "\\" [^\x00])* "'" { TOKEN(EscapeStringLiteral); }
        "$" [0-9]+              { TOKEN(Parameter); }
        "$" [A-Za-z_]* "$"      { TOKEN(DollarQuote); }

        "("                     { TOKEN(LeftParen); }
        ")"                     { TOKEN(RightParen); }
        "["                     { TOKEN(LeftBracket); }
        "]"                     { TOKEN(RightBracket); }
        "{"                     { TOKEN(LeftBrace); }
        "}"                     { TOKEN(RightBrace); }
        ";"                     { TOKEN(Semicolon); }
        ","                     { TOKEN(Comma); }
        ":"                     { TOKEN(Colon); }
        "::"                    { TOKEN(ColonColon); }
        ":="                    { TOKEN(ColonEq); }
        "?"                     { TOKEN(Question); }
        "."                     { TOKEN(Dot); }
        "->"                    { TOKEN(Arrow); }
        "->>"                   { TOKEN(LongArrow); }
        "=>"                    { TOKEN(FatArrow); }
        "+"                     { TOKEN(Plus); }
        "-"                     { TOKEN(Minus); }
        "*"                     { TOKEN(Star); }
        "/"                     { TOKEN(Slash); }
        "%"                     { TOKEN(Percent); }
        "&"                     { TOKEN(Amp); }
        "&&"                    { TOKEN(AmpAmp); }
        "|"                     { TOKEN(Pipe); }
        "||"                    { TOKEN(PipePipe); }
        "^"                     { TOKEN(Caret); }
        "~"                     { TOKEN(Tilde); }
        "!"                     { TOKEN(Bang); }
        "!="                    { TOKEN(BangEq); }
        "="                     { TOKEN(Eq); }
        "<"                     { TOKEN(Lt); }
        "<="                    { TOKEN(LtEq); }
        "<>"                    { TOKEN(LtGt); }
        "<<"                    { TOKEN(Shl); }
        ">"                     { TOKEN(Gt); }
        ">="                    { TOKEN(GtEq); }
        ">>"                    { TOKEN(Shr); }
        "#"                     { TOKEN(Hash); }
        "@"                     { TOKEN(At); }
        "$"                     { TOKEN(Dollar); }
        "\\"                    { TOKEN(Backslash); }

        "\x00"                  { if (start == text + length) return count; TOKEN(ERROR); }
        *                       { TOKEN(ERROR); }
        */
    }
}
