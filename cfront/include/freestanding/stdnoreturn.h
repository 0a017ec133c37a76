/* C17 7.23. */
#ifndef __CFRONT_STDNORETURN_H
#define __CFRONT_STDNORETURN_H

#define noreturn _Noreturn

#endif
