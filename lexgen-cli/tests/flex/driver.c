/* Runs a flex scanner over inputs that arrive as "LENGTH:BYTES", and prints "NAME START END" for
   each token. An echoed byte is named "!". A last line for each input says "end", or "stop" if the
   scanner gave up or was stopped after a token at the end of input, which it may repeat for ever.
   A token that is a character is named "#CODE". Any value in yylval follows the END. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

static jmp_buf give_up;
static int matched_text, matches;
static struct { long i; unsigned long u; double d; char *s; } yylval;
enum { UNSET = -77777 };
static void print(const char *name);

#define ECHO print("!")
#define YY_FATAL_ERROR(message) longjmp(give_up, 1)
/* Actions that give back all their text may do so for ever. */
#define YY_USER_ACTION matched_text = 1; if (++matches > 300) longjmp(give_up, 1);
#include "tokens.h"
#include "scanner.c"

int yywrap(void) {
    matched_text = 0;
    return 1;
}

static void print(const char *name) {
    long end = yy_c_buf_p - YY_CURRENT_BUFFER->yy_ch_buf;
    printf("%s %ld %ld", name, end - (long)yyleng, end);
    if (yylval.i != UNSET)
        printf(" %ld", yylval.i);
    if (yylval.u != UNSET)
        printf(" %lu", yylval.u);
    if (yylval.d != UNSET)
        printf(" %.17g", yylval.d);
    for (char *byte = yylval.s; byte && *byte; byte++)
        printf(" %d", *byte);
    puts("");
}

static int next_token(void) {
    yylval.i = UNSET;
    yylval.u = UNSET;
    yylval.d = UNSET;
    yylval.s = NULL;
    return yylex();
}

static const char *scan(void) {
    int token;
    char name[8];
    matches = 0;
    if (setjmp(give_up))
        return "stop";
    while ((token = next_token())) {
        if (!matched_text) {
            printf("%s\n", token_names[token - FIRST_TOKEN]);
            return "stop";
        }
        sprintf(name, "#%d", token);
        print(token < FIRST_TOKEN ? name : token_names[token - FIRST_TOKEN]);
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
