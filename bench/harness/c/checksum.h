/* The checksum of the `workloads` crate, in C. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { const unsigned char *start; size_t length; } Text;

static inline uint64_t mix(uint64_t left, uint64_t right) {
    return ((left << 5 | left >> 59) ^ right) * UINT64_C(0x517cc1b727220a95);
}

static inline uint64_t text(Text text) { return text.length << 8 | text.start[0]; }
