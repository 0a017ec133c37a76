/* C2y 7.21. */
#ifndef countof
#define countof _Countof
#endif
