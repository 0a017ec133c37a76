#if !defined __SEG_FS || !defined __SEG_GS
#error the address spaces are not announced
#endif
extern int __seg_gs counter;
extern char *__seg_gs name;
long self(void) { return *(const __seg_fs long *)16 + counter + *name; }
