/* Where the answers go: to standard output, or to the file of --output. */
#ifndef OUTLET_H
#define OUTLET_H

#include "files.h"

struct outlet {
    const char *path; /* NULL for standard output */
    char *kept;       /* for the file, which is written whole at the end */
    size_t kept_size;
    int error; /* the errno with which standard output failed */
};

/* What cannot be written goes to standard error, so that it is not lost; unless its reader has merely had enough. */
void outlet_deliver(struct outlet *outlet, const char *text);
/* Whether the reader of standard output has gone, as `head` does. */
bool outlet_is_unread(const struct outlet *outlet);
/* False unless all of it got where it should. */
bool outlet_close(struct outlet *outlet);

#endif
