/* Designs that were written after the search's constants had been settled. */
#include "processes.h"

const struct known fresh_designs[] = {
    {0},
};
