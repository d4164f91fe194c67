#include "numeric/kernels.h"

#include "base/system.h"

const struct lpd_kernels *lpd_kernels_in(enum lpd_form form) {
#ifdef LPD_HAS_AVX_FORMS
    if (form == LPD_AVX512 && __builtin_cpu_supports("avx512dq")) return &lpd_avx512_kernels;
    if (form == LPD_AVX2 && __builtin_cpu_supports("avx2")) return &lpd_avx2_kernels;
#endif
    return form == LPD_PORTABLE ? &lpd_portable_kernels : NULL;
}

const struct lpd_kernels *lpd_kernels(void) {
    const struct lpd_kernels *kernels = lpd_kernels_in(LPD_AVX512);
    if (!kernels) kernels = lpd_kernels_in(LPD_AVX2);
    return kernels ? kernels : &lpd_portable_kernels;
}
