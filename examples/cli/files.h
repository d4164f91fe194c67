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
    const char *path, *target;
    char *temporary; /* NULL for a device or a pipe, which is written directly */
};

problem draft_open(struct draft *draft, const char *path);
/* After a problem the old file is as it was. */
problem draft_commit(struct draft *draft);

bool file_exists(const char *path);
bool same_file(const char *a, const char *b);

#endif
