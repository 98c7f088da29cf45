/* A NUL follows the text and no rule reads past one, so the scanner needs no bounds checks. */
#include "token.h"

#define LEXER(name)                                                                                \
    size_t name(const unsigned char *text, size_t length, struct token *tokens, size_t capacity)

#define LOCALS                                                                                     \
    const unsigned char *start, *YYMARKER, *YYCURSOR = text;                                       \
    size_t count = 0

#define TOKEN(kind)                                                                                \
    PUSH(kind, start - text, YYCURSOR - text);                                                     \
    continue
