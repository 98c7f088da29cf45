%option stack
%s LOUD
%x QUOTE NOTE
%x UNUSED
%%
"!"                 BEGIN(LOUD);
<LOUD>[A-Z]+        return SHOUT;
[a-zA-Z]+           %{ return WORD; %}
<LOUD>";"           { BEGIN INITIAL; return CALM; }
<INITIAL,LOUD>{
    \"              { yy_push_state(QUOTE); yymore(); }
    <NOTE>"("       yy_push_state(NOTE);
}
<QUOTE>{
    [^"\n]          yymore();
    \"              { yy_pop_state(); return STRING; }
    \n              { yy_pop_state(); yy_push_state(NOTE); }
}
<NOTE>")"           yy_pop_state();
<NOTE>"<"           { yy_push_state(LOUD); BEGIN(QUOTE); }
<NOTE>
{
    [^()<]          /* dropped */
    <<EOF>>         { yy_pop_state(); return EARLY_END; }
}
<*>[ \n]            |
<*>\t               return BLANK;
<LOUD><<EOF>>       yyterminate();
