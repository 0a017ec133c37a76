int f(int x){ typedef int a; } a b = 1; }
