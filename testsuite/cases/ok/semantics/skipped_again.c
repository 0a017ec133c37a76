/* A group that was skipped before ends in the same place, whichever group is then taken. */
#define CHOICE 3
#include "choice.h"
#undef CHOICE
#define CHOICE 2
#include "choice.h"
#undef CHOICE
#define CHOICE 1
#include "choice.h"
#include "choice.h"

_Static_assert(sizeof first + sizeof second + sizeof third == 6 * sizeof(int), "each group was read");
