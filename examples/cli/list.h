/* Lists and ranges of values: "0.1,0.2", "0.05:0.15:0.05", "2:5,10", "1/2,2/3". */
#ifndef LIST_H
#define LIST_H

#include "options.h"

#define MAX_SCENARIOS 10000

struct list {
    struct value *values; /* only their texts are filled in */
    size_t count;
};

/* `fractions` says whether 0.5 could be a value, which makes "0,5" ambiguous. */
problem read_list(const char *text, bool fractions, struct list *list);
void add_to_list(struct list *list, const char *text);

#endif
