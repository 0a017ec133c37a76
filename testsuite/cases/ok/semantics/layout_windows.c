/* flags: --target=x86_64-windows */
#include "layout.h"
