/* Whole files in and out. */
#ifndef FILES_H
#define FILES_H

#include "text.h"

struct bytes {
    unsigned char *data; /* from allocate */
    size_t size;
};

/* Reads a file or a pipe of at most `limit` bytes. */
problem read_file(const char *path, size_t limit, struct bytes *bytes);

/* A file that takes the place of the old one only once it is whole and on the disk. */
struct draft {
    FILE *stream;
    const char *path;
    struct output output;
};

problem draft_open(struct draft *draft, const char *path);
/* After a problem the old file is as it was. */
problem draft_commit(struct draft *draft);
/* Through a draft. */
problem write_file(const char *path, const char *text);

#endif
