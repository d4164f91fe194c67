#include "base/system.h"

#include <math.h>

#ifdef _WIN32
/* Windows has no lgamma_r. MinGW's lgamma stores the sign in a copy of signgam that is linked in, and never read. */
double lpd_system_log_gamma(double x) { return lgamma(x); }
#else
/* Declared here, since macOS and strict ISO modes hide it. Plain lgamma would write the host's signgam. */
double lgamma_r(double x, int *sign); // NOLINT(readability-redundant-declaration,readability-inconsistent-*)

double lpd_system_log_gamma(double x) {
    int sign;
    return lgamma_r(x, &sign);
}
#endif
