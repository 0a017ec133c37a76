#define SQUARE(x) ((x) * * / (x))
#define AREA(side) SQUARE(side)

int area(int side) {
    return AREA(side);
}
