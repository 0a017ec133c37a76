int f(int n) {
    n = n + ;
    this line is plain prose, not code
    return n;
}
