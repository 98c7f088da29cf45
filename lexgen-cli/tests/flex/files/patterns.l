/* Escapes, classes, repeats and groups. */
DIGIT       [[:digit:]]
hex-digit   [[:xdigit:]]
NUMBER      {DIGIT}+("."{DIGIT}*)?{EXPONENT}?
EXPONENT    [eE][-+]?{DIGIT}{1,3}
%%
{NUMBER}                return NUMBER;
0x{hex-digit}{2,}       return HEX;
\a|\b|\f|\v|\0|\177     return CONTROL;
\x41\102\d\w\s\<        return ESCAPES;
"a\"b\\"+               return QUOTED;
[]x-]{2}                return EDGES;
é+                      return LAST_BYTE_REPEATS;
[^]\n -~]+              return HIGH;
[a-z]{-}[aeiou]{+}[_]   return CONSONANT;
[[:^alnum:]]{-}[^&~]    return DOUBLED;
[&&~~[]{2}              return OPERATORS;
[+--]                   return SIGN;
a^b$c                   return NOT_ANCHORS;
e+?u                    return OPTIONAL;
(?i:re)(?# a note)turn  return RETURN;
(?s:%.)                 return ANY;
(?x: u r   /* a note */
   n | " " \x20 )       return SPACED;
"#\"#"                  return HASHES;
["]#[#]                 return FENCE;
[\t\n ]                 ;
