#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

problem read_file(const char *path, size_t limit, struct bytes *bytes) {
    FILE *in = fopen(path, "rb");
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

static problem cannot_write(const struct draft *draft, int error) {
    return format("cannot write %s: %s", draft->path, strerror(error ? error : EIO));
}

static mode_t default_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static problem open_temporary(struct draft *draft, mode_t mode) {
    char *real = realpath(draft->path, NULL); /* so that a link stays a link */
    draft->target = format("%s", real ? real : draft->path);
    free(real);
    draft->temporary = format("%s.XXXXXX", draft->target);
    int descriptor = mkstemp(draft->temporary);
    if (descriptor < 0) return cannot_write(draft, errno);
    fchmod(descriptor, mode);
    draft->stream = fdopen(descriptor, "wb");
    if (!draft->stream) out_of_memory();
    return NULL;
}

problem draft_open(struct draft *draft, const char *path) {
    struct stat old;
    *draft = (struct draft){.path = path};
    if (stat(path, &old) != 0) return open_temporary(draft, default_mode());
    if (access(path, W_OK) != 0) return cannot_write(draft, errno);
    if (S_ISREG(old.st_mode)) return open_temporary(draft, old.st_mode & 0777);
    draft->stream = fopen(path, "wb");
    return draft->stream ? NULL : cannot_write(draft, errno);
}

/* Makes the renaming last through a power cut, where the file system can. */
static void sync_folder(const char *path) {
    int folder = open(dirname(format("%s", path)), O_RDONLY);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

problem draft_commit(struct draft *draft) {
    bool whole = fflush(draft->stream) == 0 && !ferror(draft->stream) &&
                 (!draft->temporary || fsync(fileno(draft->stream)) == 0);
    problem fault = whole ? NULL : cannot_write(draft, errno);
    if (fclose(draft->stream) != 0 && !fault) fault = cannot_write(draft, errno);
    draft->stream = NULL;
    if (!draft->temporary) return fault;
    if (!fault && rename(draft->temporary, draft->target) != 0) fault = cannot_write(draft, errno);
    if (fault) unlink(draft->temporary);
    else sync_folder(draft->target);
    return fault;
}

bool file_exists(const char *path) { return access(path, F_OK) == 0; }

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0) return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
