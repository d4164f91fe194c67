#include "numeric/kernels.h"

#include "base/system.h"

#ifdef LPD_HAS_AVX_FORMS
#define VECTOR_BYTES 32
#define TARGET __attribute__((target("avx2")))
#include "numeric/vector/form.h"

const struct lpd_kernels lpd_avx2_kernels = FORM("AVX2");
#endif
