@STORE@
#define TOKEN(kind) PUSH(kind, start - text, YYCURSOR - text); continue
#define SKIP continue

/* A NUL follows the text and no rule reads past one, so the scanner needs no bounds checks. */
__attribute__((visibility("default")))
size_t lex(const unsigned char *text, size_t length, struct token *tokens, size_t capacity) {
    const unsigned char *start, *YYMARKER, *YYCURSOR = text;
    size_t count = 0;
    for (;;) {
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

@DEFINITIONS@
@RULES@
        "\x00" { if (start == text + length) return count; TOKEN(ERROR); }
        *      { TOKEN(ERROR); }
        */
    }
}
