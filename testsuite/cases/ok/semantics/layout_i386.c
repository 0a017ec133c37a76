/* flags: --target=i386-linux-gnu */
#include "layout.h"
