/* C17 7.18. */
#ifndef _STDBOOL_H
#define _STDBOOL_H

#ifndef __cfront_c23_keywords__
#define bool _Bool
#define true 1
#define false 0
#endif
#define __bool_true_false_are_defined 1

#endif
