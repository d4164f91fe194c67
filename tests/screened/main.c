#include "suite.h"

int main(void) { return test_ask_all() != 0; }
