#include "binding.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#define REGISTER(name, count) {#name, (DL_FUNC)(void (*)(void))r_##name, count},
static const R_CallMethodDef calls[] = {CALLS(REGISTER){NULL, NULL, 0}};

attribute_visible void R_init_lpdist(DllInfo *library) {
    R_registerRoutines(library, NULL, calls, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
