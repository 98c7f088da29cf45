%{
#include "rust.h"
#include "flex.h"
%}

%option 8bit never-interactive nodefault noinput nounput noyywrap

/* XID */
word                    ("_"|{xid_start}){xid_continue}*
decimal                 [0-9][0-9_]*
exponent                [eE][+-]?[0-9_]+
suffix                  [iuf]("8"|"16"|"32"|"64"|"128"|"size")
plain                   [^'\\\n][\x80-\xbf]*
escape                  "\\"([nrt0'"\\]|"x"[0-9a-fA-F][0-9a-fA-F]|"u{"[0-9a-fA-F_]+"}")

%%

[ \t\r\n]+              ;
"//"[^\n]*              ;
"/*"([^*]|"*"+[^*/])*"*"+"/" ;

"as"                    TOKEN(As);
"async"                 TOKEN(Async);
"await"                 TOKEN(Await);
"break"                 TOKEN(Break);
"const"                 TOKEN(Const);
"continue"              TOKEN(Continue);
"crate"                 TOKEN(Crate);
"dyn"                   TOKEN(Dyn);
"else"                  TOKEN(Else);
"enum"                  TOKEN(Enum);
"extern"                TOKEN(Extern);
"false"                 TOKEN(False);
"fn"                    TOKEN(Fn);
"for"                   TOKEN(For);
"if"                    TOKEN(If);
"impl"                  TOKEN(Impl);
"in"                    TOKEN(In);
"let"                   TOKEN(Let);
"loop"                  TOKEN(Loop);
"match"                 TOKEN(Match);
"mod"                   TOKEN(Mod);
"move"                  TOKEN(Move);
"mut"                   TOKEN(Mut);
"pub"                   TOKEN(Pub);
"ref"                   TOKEN(Ref);
"return"                TOKEN(Return);
"self"                  TOKEN(SelfValue);
"Self"                  TOKEN(SelfType);
"static"                TOKEN(Static);
"struct"                TOKEN(Struct);
"super"                 TOKEN(Super);
"trait"                 TOKEN(Trait);
"true"                  TOKEN(True);
"type"                  TOKEN(Type);
"unsafe"                TOKEN(Unsafe);
"use"                   TOKEN(Use);
"where"                 TOKEN(Where);
"while"                 TOKEN(While);
"yield"                 TOKEN(Yield);

("r#")?{word}           TOKEN(Name);
"'"{word}               TOKEN(Lifetime);
({decimal}|"0x"[0-9a-fA-F_]+|"0o"[0-7_]+|"0b"[01_]+){suffix}? TOKEN(IntLiteral);
{decimal}("."{decimal}{exponent}?|{exponent}){suffix}? TOKEN(FloatLiteral);
"b"?"'"({plain}|{escape})"'" TOKEN(CharLiteral);
"b"?"\""([^"\\]|"\\"(.|\n))*"\"" TOKEN(StringLiteral);
"b"?"r\""[^"]*"\""      TOKEN(RawStringLiteral);
"b"?"r#\""([^"]|"\""+[^"#])*"\""+"#" TOKEN(RawStringLiteral);
"b"?"r##\""([^"]|"\""("#"?"\"")*"#"?[^"#])*"\""("#"?"\"")*"##" TOKEN(RawStringLiteral);

"("                     TOKEN(LeftParen);
")"                     TOKEN(RightParen);
"["                     TOKEN(LeftBracket);
"]"                     TOKEN(RightBracket);
"{"                     TOKEN(LeftBrace);
"}"                     TOKEN(RightBrace);
";"                     TOKEN(Semicolon);
","                     TOKEN(Comma);
":"                     TOKEN(Colon);
"::"                    TOKEN(ColonColon);
"?"                     TOKEN(Question);
"."                     TOKEN(Dot);
".."                    TOKEN(DotDot);
"..."                   TOKEN(Ellipsis);
"..="                   TOKEN(DotDotEq);
"->"                    TOKEN(Arrow);
"=>"                    TOKEN(FatArrow);
"+"                     TOKEN(Plus);
"+="                    TOKEN(PlusEq);
"-"                     TOKEN(Minus);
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
"@"                     TOKEN(At);
"$"                     TOKEN(Dollar);

.|\n                    TOKEN(ERROR);

%%

LEXER(flex_rust)
