#include <stdio.h>

double average(const int *marks, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
        sum += marks[i];
    return (double)sum / count;
}

int main(void) {
    int marks[] = {71, 84, 90};
    printf("%.1f\n, average(marks, 3));
    return 0;
}
