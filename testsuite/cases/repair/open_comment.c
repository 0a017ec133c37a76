int sum(int n) {
    /* the total so far
    int total = 0;
    /* count down */
    while (n > 0)
        total += n--;
    return total;
}

int sign(int n) {
    /* below zero
    if (n < 0) {
        /* negative */
        return -1;
    }
    return n > 0;
}
