%option nounput case-insensitive
WORD    [a-z]+
%%
return              return KEYWORD;
(?-i:{WORD})        return LOWER;
(?-i:"RE."|[W-Z])   return EXACT;
[@-C]               return HALF_RANGE;
[Y-b]               return MIXED_RANGE;
[^[:upper:] \n]     return NO_LETTER;
[[:^lower:]\n]      return NEWLINE;
[d-z]{-}[E]         return NOT_E;
