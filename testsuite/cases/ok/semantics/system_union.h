#pragma GCC system_header
typedef union { int *small; long *large; } address __attribute__((transparent_union));
int bind_to(address);
