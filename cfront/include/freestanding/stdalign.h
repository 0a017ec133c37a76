/* C17 7.15. */
#ifndef __CFRONT_STDALIGN_H
#define __CFRONT_STDALIGN_H

#ifndef __cfront_c23_keywords__
#define alignas _Alignas
#define alignof _Alignof
#define __alignas_is_defined 1
#define __alignof_is_defined 1
#endif

#endif
