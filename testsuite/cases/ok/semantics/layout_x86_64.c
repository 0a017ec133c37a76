/* flags: --target=x86_64-linux-gnu */
#include "layout.h"
