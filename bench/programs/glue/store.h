/* Stores a token as the Rust contenders' `Vec::push` does: a capacity check, then three fields. */
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define ERROR UINT32_MAX

struct token {
    uint32_t kind, start, end;
};

#define PUSH(kind, start, end)                                                                     \
    do {                                                                                           \
        if (count == capacity) abort();                                                            \
        tokens[count++] = (struct token){kind, start, end};                                        \
    } while (0)
