typedef unsigned long length;

lenght size;
bool ready;
widget first;
widget second;
