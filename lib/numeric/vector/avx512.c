#include "numeric/kernels.h"

#include "base/system.h"

#ifdef LPD_HAS_AVX_FORMS
#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512dq")))
#include "numeric/vector/form.h"

const struct lpd_kernels lpd_avx512_kernels = FORM("AVX-512");
#endif
