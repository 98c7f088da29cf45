/* The scanner stores each token from its action, so one call lexes the whole input in place. */
#include "token.h"

#define YY_DECL static void scan(const char *text, struct token *tokens, size_t capacity)
#define TOKEN(kind) PUSH(kind, yytext - text, yytext - text + yyleng)

static size_t count;

/* Two NULs follow the text. */
#define LEXER(name)                                                                                \
    size_t name(char *text, size_t length, struct token *tokens, size_t capacity) {                \
        YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);                                 \
        count = 0;                                                                                 \
        scan(text, tokens, capacity);                                                              \
        yy_delete_buffer(buffer);                                                                  \
        return count;                                                                              \
    }
