#include "core.h"

int main(void) {
    int failed = test_callbacks() + test_running() + test_parameters() + test_given_n() + test_paper_methods();
    return failed + test_verified() + test_wild() + test_refusals() + test_checkpoints() + test_calibration() > 0;
}
