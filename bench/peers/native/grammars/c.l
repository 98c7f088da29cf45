%{
#include "c.h"
#include "flex.h"
%}

%option 8bit never-interactive nodefault noinput nounput noyywrap

exponent                [eE][+-]?[0-9]+

%%

[ \t\r\n\f\v]+          ;
"\\""\r"?"\n"           ;
"//"[^\n]*              ;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;

"auto"                  TOKEN(Auto);
"break"                 TOKEN(Break);
"case"                  TOKEN(Case);
"char"                  TOKEN(Char);
"const"                 TOKEN(Const);
"continue"              TOKEN(Continue);
"default"               TOKEN(Default);
"do"                    TOKEN(Do);
"double"                TOKEN(Double);
"else"                  TOKEN(Else);
"enum"                  TOKEN(Enum);
"extern"                TOKEN(Extern);
"float"                 TOKEN(Float);
"for"                   TOKEN(For);
"goto"                  TOKEN(Goto);
"if"                    TOKEN(If);
"inline"                TOKEN(Inline);
"int"                   TOKEN(Int);
"long"                  TOKEN(Long);
"register"              TOKEN(Register);
"restrict"              TOKEN(Restrict);
"return"                TOKEN(Return);
"short"                 TOKEN(Short);
"signed"                TOKEN(Signed);
"sizeof"                TOKEN(Sizeof);
"static"                TOKEN(Static);
"struct"                TOKEN(Struct);
"switch"                TOKEN(Switch);
"typedef"               TOKEN(Typedef);
"union"                 TOKEN(Union);
"unsigned"              TOKEN(Unsigned);
"void"                  TOKEN(Void);
"volatile"              TOKEN(Volatile);
"while"                 TOKEN(While);
"_Bool"                 TOKEN(Bool);
"_Complex"              TOKEN(Complex);
"_Atomic"               TOKEN(Atomic);

[A-Za-z_][A-Za-z0-9_]*  TOKEN(Name);
("0"[xX][0-9a-fA-F]+|[0-9]+)[uUlL]* TOKEN(IntLiteral);
(([0-9]+"."[0-9]*|"."[0-9]+){exponent}?|[0-9]+{exponent})[fFlL]? TOKEN(FloatLiteral);
[LuU]?"'"([^'\\\n]|"\\"[^\n])+"'" TOKEN(CharLiteral);
("u8"|[LuU])?"\""([^"\\\n]|"\\"(.|\n))*"\"" TOKEN(StringLiteral);

"("                     TOKEN(LeftParen);
")"                     TOKEN(RightParen);
"["                     TOKEN(LeftBracket);
"]"                     TOKEN(RightBracket);
"{"                     TOKEN(LeftBrace);
"}"                     TOKEN(RightBrace);
";"                     TOKEN(Semicolon);
","                     TOKEN(Comma);
":"                     TOKEN(Colon);
"?"                     TOKEN(Question);
"."                     TOKEN(Dot);
"..."                   TOKEN(Ellipsis);
"->"                    TOKEN(Arrow);
"+"                     TOKEN(Plus);
"++"                    TOKEN(PlusPlus);
"+="                    TOKEN(PlusEq);
"-"                     TOKEN(Minus);
"--"                    TOKEN(MinusMinus);
"-="                    TOKEN(MinusEq);
"*"                     TOKEN(Star);
"*="                    TOKEN(StarEq);
"/"                     TOKEN(Slash);
"/="                    TOKEN(SlashEq);
"%"                     TOKEN(Percent);
"%="                    TOKEN(PercentEq);
"&"                     TOKEN(Amp);
"&&"                    TOKEN(AmpAmp);
"&="                    TOKEN(AmpEq);
"|"                     TOKEN(Pipe);
"||"                    TOKEN(PipePipe);
"|="                    TOKEN(PipeEq);
"^"                     TOKEN(Caret);
"^="                    TOKEN(CaretEq);
"~"                     TOKEN(Tilde);
"!"                     TOKEN(Bang);
"!="                    TOKEN(BangEq);
"="                     TOKEN(Eq);
"=="                    TOKEN(EqEq);
"<"                     TOKEN(Lt);
"<="                    TOKEN(LtEq);
"<<"                    TOKEN(Shl);
"<<="                   TOKEN(ShlEq);
">"                     TOKEN(Gt);
">="                    TOKEN(GtEq);
">>"                    TOKEN(Shr);
">>="                   TOKEN(ShrEq);
"#"                     TOKEN(Hash);
"##"                    TOKEN(HashHash);

.|\n                    TOKEN(ERROR);

%%

LEXER(flex_c)
