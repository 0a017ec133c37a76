/* A hash table of words, in the style of an ordinary program. The test of repair quality puts slips into it. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BUCKETS (1 << 8)
#define LONGEST (4 * 16)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define BUCKET(table, word) ((table)->buckets[hash(word) % BUCKETS])
#define FOR_EACH(entry, first) for ((entry) = (first); (entry); (entry) = (entry)->next)
#define FAIL(message)                         \
    do {                                      \
        fprintf(stderr, "%s\n", (message));   \
        exit(1);                              \
    } while (0)

struct entry {
    struct entry *next;
    unsigned count;
    char word[LONGEST];
};

struct table {
    struct entry *buckets[BUCKETS];
    size_t size;
};

static const char *const common[] = {"a", "and", "of", "the"};

static unsigned hash(const char *word) {
    unsigned sum = 5381;
    while (*word) {
        sum = sum * 33 + (unsigned char)*word++;
    }
    return sum;
}

static int is_common(const char *word) {
    for (size_t i = 0; i < COUNT(common); i++) {
        if (strcmp(common[i], word) == 0) {
            return 1;
        }
    }
    return 0;
}

static struct entry *find(struct table *table, const char *word) {
    struct entry *entry;
    FOR_EACH(entry, BUCKET(table, word)) {
        if (strcmp(entry->word, word) == 0) {
            return entry;
        }
    }
    entry = calloc(1, sizeof *entry);
    if (!entry) {
        FAIL("out of memory");
    }
    memcpy(entry->word, word, MIN(strlen(word), LONGEST - 1));
    entry->next = BUCKET(table, word);
    BUCKET(table, word) = entry;
    table->size++;
    return entry;
}

static int read_word(FILE *file, char *word) {
    int length = 0;
    int next;
    while ((next = fgetc(file)) != EOF) {
        if (isalpha(next)) {
            word[MIN(length, LONGEST - 2)] = (char)tolower(next);
            length++;
        } else if (length > 0) {
            break;
        }
    }
    word[MIN(length, LONGEST - 1)] = '\0';
    return length > 0;
}

static void print(const struct table *table) {
    const struct entry *entry;
    for (size_t i = 0; i < COUNT(table->buckets); i++) {
        FOR_EACH(entry, table->buckets[i]) {
            switch (entry->count) {
            case 1:
                printf("%s: once\n", entry->word);
                break;
            default:
                printf("%s: %u times\n", entry->word, entry->count);
            }
        }
    }
}

int main(int argc, char **argv) {
    static struct table table;
    char word[LONGEST];
    FILE *file = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!file) {
        FAIL("cannot open the file");
    }
    while (read_word(file, word)) {
        if (!is_common(word)) {
            find(&table, word)->count++;
        }
    }
    print(&table);
    return 0;
}
