/* The main function of a contestant in C. It reads the file that its argument names; then, for each
   line of standard input, it parses once and prints its nanoseconds and its checksum. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The grammar defines these two. Only `parse` is timed; its text ends in a zero byte. */
static int parse(const unsigned char *text);
static uint64_t digest_and_free(void);

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec * UINT64_C(1000000000) + time.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    char *text = NULL;
    size_t capacity = 0;
    if (!file || getdelim(&text, &capacity, 0, file) < 0) return 2;
    while (getchar() != EOF) {
        uint64_t start = now();
        if (parse((unsigned char *)text) != 0) return 1;
        uint64_t time = now() - start;
        printf("%" PRIu64 " %" PRIu64 "\n", time, digest_and_free());
        fflush(stdout);
    }
    return 0;
}
