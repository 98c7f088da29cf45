%{
#include "json.h"
#include "flex.h"
%}

%option 8bit never-interactive nodefault noinput nounput noyywrap

hex                     [0-9a-fA-F]
escape                  "\\"(["\\/bfnrt]|"u"{hex}{hex}{hex}{hex})

%%

[ \t\r\n]+              ;

"true"                  TOKEN(True);
"false"                 TOKEN(False);
"null"                  TOKEN(Null);

"-"?("0"|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)? TOKEN(Number);
"\""([^"\\\x00-\x1f]|{escape})*"\"" TOKEN(String);

"{"                     TOKEN(LeftBrace);
"}"                     TOKEN(RightBrace);
"["                     TOKEN(LeftBracket);
"]"                     TOKEN(RightBracket);
":"                     TOKEN(Colon);
","                     TOKEN(Comma);

.|\n                    TOKEN(ERROR);

%%

LEXER(flex_json)
