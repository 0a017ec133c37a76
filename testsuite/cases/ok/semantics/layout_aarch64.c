/* flags: --target=aarch64-linux-gnu */
#include "layout.h"
