#include "files.h"

#include <errno.h>
#include <string.h>

problem read_file(const char *path, size_t limit, struct bytes *bytes) {
    FILE *in = open_to_read(path);
    if (!in) return format("cannot read the file: %s", strerror(errno));
    *bytes = (struct bytes){0};
    for (size_t room = 0; bytes->size == room && room <= limit;) {
        room = room < limit / 2 ? 2 * room + 4096 : limit + 1;
        bytes->data = resize(bytes->data, room);
        bytes->size += fread(bytes->data + bytes->size, 1, room - bytes->size, in);
    }
    problem fault = ferror(in) ? format("cannot read the file: %s", strerror(errno)) : NULL;
    fclose(in);
    return bytes->size > limit ? format("the file is larger than the limit of %zu MiB", limit >> 20) : fault;
}

static problem cannot_write(const struct draft *draft) {
    return format("cannot write %s: %s", draft->path, strerror(errno));
}

problem draft_open(struct draft *draft, const char *path) {
    *draft = (struct draft){.path = path};
    if (!open_output(&draft->output, path)) return cannot_write(draft);
    draft->stream = draft->output.stream;
    return NULL;
}

problem draft_commit(struct draft *draft) {
    draft->stream = NULL;
    return commit_output(&draft->output) ? NULL : cannot_write(draft);
}

problem write_file(const char *path, const char *text) {
    struct draft draft;
    problem fault = draft_open(&draft, path);
    if (fault) return fault;
    fputs(text, draft.stream);
    return draft_commit(&draft);
}
