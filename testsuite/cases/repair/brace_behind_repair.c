int depth(const char *text) {
    int level = 0;
    while (*text) {
        if (*text == '(')
            level++;
            text++;
        }
        level *= 2
        text++;
        level--;
    }
    return level;
}
