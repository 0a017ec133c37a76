int count(const char *text) {
    int total = 0;
    for (; *text; text++)
        total++;
        total *= 2;
    }
    total += 1;
    return total;
}

int depth(const char *text) {
    int level = 0;
    while (*text) {
        if (*text == '(')
            level++;
            text++;
        }
        text++
    }
    return level;
}
