/* Runs a flex scanner over inputs that arrive as "LENGTH:BYTES", and prints "NAME START END" for
   each token. An echoed byte is named "!". A last line for each input says "end", or "stop" if the
   scanner gave up or was stopped after a token at the end of input, which it may repeat for ever. */
#include <setjmp.h>
#include <stdio.h>

static jmp_buf give_up;
static int matched_text;
static void print(const char *name);

#define ECHO print("!")
#define YY_FATAL_ERROR(message) longjmp(give_up, 1)
#define YY_USER_ACTION matched_text = 1;
#include "tokens.h"
#include "scanner.c"

int yywrap(void) {
    matched_text = 0;
    return 1;
}

static void print(const char *name) {
    long end = yy_c_buf_p - YY_CURRENT_BUFFER->yy_ch_buf;
    printf("%s %ld %ld\n", name, end - (long)yyleng, end);
}

static const char *scan(void) {
    int token;
    if (setjmp(give_up))
        return "stop";
    while ((token = yylex())) {
        if (!matched_text) {
            printf("%s\n", token_names[token]);
            return "stop";
        }
        print(token_names[token]);
    }
    return "end";
}

int main(void) {
    static char input[4096];
    size_t length;
    while (scanf("%zu:", &length) == 1 && fread(input, 1, length, stdin) == length) {
        yy_scan_bytes(input, length);
        puts(scan());
        yylex_destroy();
    }
    return 0;
}
