/* 16 bytes suit SSE2 and NEON. Elsewhere the compiler falls back on scalars. */
#define VECTOR_BYTES 16
#define TARGET
#include "numeric/vector/form.h"

const struct lpd_kernels lpd_portable_kernels = FORM("portable");
