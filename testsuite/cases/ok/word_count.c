/* Counts the lines, words and characters of standard input. */
#include <ctype.h>
#include <stdio.h>

typedef struct {
    unsigned long lines, words, characters;
} Counts;

static Counts count(FILE *stream) {
    Counts counts = {0, 0, 0};
    int character, in_word = 0;
    while ((character = getc(stream)) != EOF) {
        counts.characters++;
        counts.lines += character == '\n';
        counts.words += !in_word && !isspace(character);
        in_word = !isspace(character);
    }
    return counts;
}

int main(void) {
    Counts counts = count(stdin);
    printf("%lu %lu %lu\n", counts.lines, counts.words, counts.characters);
    return 0;
}
