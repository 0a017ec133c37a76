int a;
#undef __GNUC__
int b, __GNUC__;
