/* Bison's side builds the same flat tree as Rightmost: a record for each token and each rule,
   children first, with its span and the start of its subtree. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { size_t first, start, end; } Subtree;
typedef struct { uint32_t symbol, rule; Subtree subtree; } Record;

static Record *records;
static size_t length, capacity;

static inline Subtree record(uint32_t symbol, uint32_t rule, size_t first, size_t start, size_t end) {
    if (length == capacity) {
        capacity = capacity ? 2 * capacity : 256;
        records = realloc(records, capacity * sizeof *records);
    }
    return (records[length++] = (Record){symbol, rule, {first, start, end}}).subtree;
}

/* A token's record is made as it is read, which is early by one token but costs the same. */
#define NODE(rule, left, right) record(yyr1[rule + 1], rule, left.first, left.start, right.end)
#define EMPTY(rule) record(yyr1[rule + 1], rule, length, position, position)
