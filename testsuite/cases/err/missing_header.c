#include "absent.h"

widget echo = of(the_missing, header);
