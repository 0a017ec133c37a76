int show(char text[], int);

void show(char text[], int length) {
    text[length] = 0;
}
