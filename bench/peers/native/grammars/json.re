#include "json.h"
#include "re2c.h"

LEXER(re2c_json) {
    LOCALS;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        hex = [0-9a-fA-F];
        escape = "\\" (["\\/bfnrt] | "u" hex hex hex hex);

        [ \t\r\n]+              { continue; }

        "true"                  { TOKEN(True); }
        "false"                 { TOKEN(False); }
        "null"                  { TOKEN(Null); }

        "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { TOKEN(Number); }
        "\"" ([^"\\\x00-\x1f] | escape)* "\"" { TOKEN(String); }

        "{"                     { TOKEN(LeftBrace); }
        "}"                     { TOKEN(RightBrace); }
        "["                     { TOKEN(LeftBracket); }
        "]"                     { TOKEN(RightBracket); }
        ":"                     { TOKEN(Colon); }
        ","                     { TOKEN(Comma); }

        "\x00"                  { if (start == text + length) return count; TOKEN(ERROR); }
        *                       { TOKEN(ERROR); }
        */
    }
}
