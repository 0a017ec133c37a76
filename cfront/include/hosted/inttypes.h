/* C17 7.8. */
#ifndef __CFRONT_INTTYPES_H
#define __CFRONT_INTTYPES_H

#include <stdint.h>

typedef struct { intmax_t quot, rem; } imaxdiv_t;
intmax_t imaxabs(intmax_t);
imaxdiv_t imaxdiv(intmax_t, intmax_t);
intmax_t strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);
intmax_t wcstoimax(const __WCHAR_TYPE__ *, __WCHAR_TYPE__ **, int);
uintmax_t wcstoumax(const __WCHAR_TYPE__ *, __WCHAR_TYPE__ **, int);

#ifdef __LP64__
#define __length_64 "l"
#define __length_pointer "l"
#elif defined _WIN64
#define __length_64 "ll"
#define __length_pointer "ll"
#else
#define __length_64 "ll"
#define __length_pointer ""
#endif

#define PRId8 "hh" "d"
#define PRIdLEAST8 PRId8
#define PRIdFAST8 PRId8
#define SCNd8 "hh" "d"
#define SCNdLEAST8 SCNd8
#define SCNdFAST8 SCNd8
#define PRIi8 "hh" "i"
#define PRIiLEAST8 PRIi8
#define PRIiFAST8 PRIi8
#define SCNi8 "hh" "i"
#define SCNiLEAST8 SCNi8
#define SCNiFAST8 SCNi8
#define PRIo8 "hh" "o"
#define PRIoLEAST8 PRIo8
#define PRIoFAST8 PRIo8
#define SCNo8 "hh" "o"
#define SCNoLEAST8 SCNo8
#define SCNoFAST8 SCNo8
#define PRIu8 "hh" "u"
#define PRIuLEAST8 PRIu8
#define PRIuFAST8 PRIu8
#define SCNu8 "hh" "u"
#define SCNuLEAST8 SCNu8
#define SCNuFAST8 SCNu8
#define PRIx8 "hh" "x"
#define PRIxLEAST8 PRIx8
#define PRIxFAST8 PRIx8
#define SCNx8 "hh" "x"
#define SCNxLEAST8 SCNx8
#define SCNxFAST8 SCNx8
#define PRIX8 "hh" "X"
#define PRIXLEAST8 PRIX8
#define PRIXFAST8 PRIX8
#define PRId16 "h" "d"
#define PRIdLEAST16 PRId16
#define PRIdFAST16 PRIdPTR
#define SCNd16 "h" "d"
#define SCNdLEAST16 SCNd16
#define SCNdFAST16 SCNdPTR
#define PRIi16 "h" "i"
#define PRIiLEAST16 PRIi16
#define PRIiFAST16 PRIiPTR
#define SCNi16 "h" "i"
#define SCNiLEAST16 SCNi16
#define SCNiFAST16 SCNiPTR
#define PRIo16 "h" "o"
#define PRIoLEAST16 PRIo16
#define PRIoFAST16 PRIoPTR
#define SCNo16 "h" "o"
#define SCNoLEAST16 SCNo16
#define SCNoFAST16 SCNoPTR
#define PRIu16 "h" "u"
#define PRIuLEAST16 PRIu16
#define PRIuFAST16 PRIuPTR
#define SCNu16 "h" "u"
#define SCNuLEAST16 SCNu16
#define SCNuFAST16 SCNuPTR
#define PRIx16 "h" "x"
#define PRIxLEAST16 PRIx16
#define PRIxFAST16 PRIxPTR
#define SCNx16 "h" "x"
#define SCNxLEAST16 SCNx16
#define SCNxFAST16 SCNxPTR
#define PRIX16 "h" "X"
#define PRIXLEAST16 PRIX16
#define PRIXFAST16 PRIXPTR
#define PRId32 "d"
#define PRIdLEAST32 PRId32
#define PRIdFAST32 PRIdPTR
#define SCNd32 "d"
#define SCNdLEAST32 SCNd32
#define SCNdFAST32 SCNdPTR
#define PRIi32 "i"
#define PRIiLEAST32 PRIi32
#define PRIiFAST32 PRIiPTR
#define SCNi32 "i"
#define SCNiLEAST32 SCNi32
#define SCNiFAST32 SCNiPTR
#define PRIo32 "o"
#define PRIoLEAST32 PRIo32
#define PRIoFAST32 PRIoPTR
#define SCNo32 "o"
#define SCNoLEAST32 SCNo32
#define SCNoFAST32 SCNoPTR
#define PRIu32 "u"
#define PRIuLEAST32 PRIu32
#define PRIuFAST32 PRIuPTR
#define SCNu32 "u"
#define SCNuLEAST32 SCNu32
#define SCNuFAST32 SCNuPTR
#define PRIx32 "x"
#define PRIxLEAST32 PRIx32
#define PRIxFAST32 PRIxPTR
#define SCNx32 "x"
#define SCNxLEAST32 SCNx32
#define SCNxFAST32 SCNxPTR
#define PRIX32 "X"
#define PRIXLEAST32 PRIX32
#define PRIXFAST32 PRIXPTR
#define PRId64 __length_64 "d"
#define PRIdLEAST64 PRId64
#define PRIdFAST64 PRId64
#define SCNd64 __length_64 "d"
#define SCNdLEAST64 SCNd64
#define SCNdFAST64 SCNd64
#define PRIi64 __length_64 "i"
#define PRIiLEAST64 PRIi64
#define PRIiFAST64 PRIi64
#define SCNi64 __length_64 "i"
#define SCNiLEAST64 SCNi64
#define SCNiFAST64 SCNi64
#define PRIo64 __length_64 "o"
#define PRIoLEAST64 PRIo64
#define PRIoFAST64 PRIo64
#define SCNo64 __length_64 "o"
#define SCNoLEAST64 SCNo64
#define SCNoFAST64 SCNo64
#define PRIu64 __length_64 "u"
#define PRIuLEAST64 PRIu64
#define PRIuFAST64 PRIu64
#define SCNu64 __length_64 "u"
#define SCNuLEAST64 SCNu64
#define SCNuFAST64 SCNu64
#define PRIx64 __length_64 "x"
#define PRIxLEAST64 PRIx64
#define PRIxFAST64 PRIx64
#define SCNx64 __length_64 "x"
#define SCNxLEAST64 SCNx64
#define SCNxFAST64 SCNx64
#define PRIX64 __length_64 "X"
#define PRIXLEAST64 PRIX64
#define PRIXFAST64 PRIX64
#define PRIdMAX "j" "d"
#define SCNdMAX "j" "d"
#define PRIiMAX "j" "i"
#define SCNiMAX "j" "i"
#define PRIoMAX "j" "o"
#define SCNoMAX "j" "o"
#define PRIuMAX "j" "u"
#define SCNuMAX "j" "u"
#define PRIxMAX "j" "x"
#define SCNxMAX "j" "x"
#define PRIXMAX "j" "X"
#define PRIdPTR __length_pointer "d"
#define SCNdPTR __length_pointer "d"
#define PRIiPTR __length_pointer "i"
#define SCNiPTR __length_pointer "i"
#define PRIoPTR __length_pointer "o"
#define SCNoPTR __length_pointer "o"
#define PRIuPTR __length_pointer "u"
#define SCNuPTR __length_pointer "u"
#define PRIxPTR __length_pointer "x"
#define SCNxPTR __length_pointer "x"
#define PRIXPTR __length_pointer "X"

#endif
