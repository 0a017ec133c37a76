int sum(int *a, int *b, int i)
{
    int total = a[[i];
    total += b[a[[i]];
    return total + a[[i]];
}
