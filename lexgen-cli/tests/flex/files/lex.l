%option lex-compat
%e 2000
%Start ONE
PAIR    re
EITHER  t|u
%%
{PAIR}+         return LAST_REPEATS;
n{EITHER}rn     return SPLIT;
  " "{2}        return TWO_SPACES;
R_?{2}          return ALL_REPEATS;
{EITHER}        return EITHER;
