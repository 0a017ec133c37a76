int f(int n) {
    while () n--;
    n += 2;
    n *= 3;
    this line is plain prose, not code
    return n;
}
