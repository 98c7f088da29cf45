LEADING     ^[ ]+
LAST        [a-z]+$
EITHER      e|t
PRICE       [0-9]\$
%x REST
%%
{LEADING}           return INDENT;
[a-z]+              return WORD;
{LAST}              return LAST_WORD;
^[A-Z]|"%"          return FIRST;
[A-Z]+/"_"          return PART;
[A-Z]/[A-Z]*;       return HEAD;
" "/r{EITHER}       return SPACE_BEFORE;
{PRICE}+            return PRICE;
";"$                BEGIN(REST);
<REST>^.            { BEGIN(0); return AFTER; }
<REST>\n            return NEWLINE;
.                   return OTHER;
