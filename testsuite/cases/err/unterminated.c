int a; 
char *open = "never closed;
int b;
#if 1
int c; /* never closed
