#if CHOICE == 1
#  if 0
#  else /* nested */
#  endif
int first[1];
#elif CHOICE == 2
/* #endif */
int second[2] = {0};
#else
int third[3] = {0};
#endif
