#include "numeric/kernels.h"

#ifdef __x86_64__
#define VECTOR_BYTES 64
#define TARGET __attribute__((target("avx512f,avx512dq")))
#include "numeric/vector/form.h"

const struct lpd_kernels lpd_avx512_kernels = FORM("AVX-512");
#endif
