/* The first mistake lies in a function whose braces do not match, and no brace would mend it. */
int tally(const int *marks, int count) {
    int sum = 0;
    if (count < 0) {
        count = 0;
    }
    for (int i = 0; i < count; i++) {
        sum += marks[i;
    }
    while (sum > 100) {
        sum /= 2;
        count--;
    return sum + count;
}
