%{
@STORE@
/* Each action stores its token, so one call lexes the whole input in place. */
#define YY_DECL static void scan(const char *text, struct token *tokens, size_t capacity)
#define TOKEN(kind) PUSH(kind, yytext - text, yytext - text + yyleng)
#define SKIP

static size_t count;
%}

%option 8bit never-interactive nodefault noinput nounput noyywrap

@DEFINITIONS@
%%
@RULES@
.|\n TOKEN(ERROR);
%%

/* Two NULs follow the text. */
__attribute__((visibility("default")))
size_t lex(char *text, size_t length, struct token *tokens, size_t capacity) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    count = 0;
    scan(text, tokens, capacity);
    yy_delete_buffer(buffer);
    return count;
}
