/* A fix must be something that an author could mean. The last two errors get none. */
int check_prime(int n);

int both_zero(int a, int b) {
    if (a = 0 && b = 0)
        return 1;
    return 0;
}

int is_end(char letter) {
    return letter == 'a' || letter == z;
}

int first(void) {
    int total = o;
    return total;
}

int is_prime(int n) {
    return check prime(n);
}

void clear(void) {
    int grid[2][2];
    grid[0] = 1;
}

int twice(void) {
    int m = 0, m;
    return m;
}
