/* Planning values that have no default, or that can be given in more than one way. */
#ifndef LPD_GUESSES_H
#define LPD_GUESSES_H

#include "models/model.h"

/* The last fields of a parameter that describes the world, and that a plan cannot do without. */
#define LPD_NEEDED_GUESS .half = LPD_GENERATOR, .planning = true, .required = true

/* Whether the parameter can be other than `neutral`, the value that stands for none. */
static inline bool lpd_departs_from(const struct lpd_setup *setup, int parameter, double neutral) {
    return setup->value[parameter] != neutral || setup->prior[parameter].family != LPD_FIXED;
}

/* Refuses both of two parameters that say the same thing, and neither. */
static inline lpdist_status lpd_check_either(const struct lpd_setup *setup, int first, int second,
                                             struct lpd_message *message) {
    const struct lpd_parameter *one = &setup->model->parameters[first];
    const struct lpd_parameter *other = &setup->model->parameters[second];
    if (isnan(setup->value[first]) != isnan(setup->value[second])) return LPDIST_OK;
    if (isnan(setup->value[first]))
        return lpd_fail(message, LPDIST_ERR_INVALID, "%s needs either %s (%s) or %s (%s)", setup->model->name,
                        one->name, one->meaning, other->name, other->meaning);
    return lpd_fail(message, LPDIST_ERR_INVALID, "%s and %s each fix the other: give only one of them", one->name,
                    other->name);
}

#endif
