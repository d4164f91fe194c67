#include "outlet.h"

#include <errno.h>
#include <string.h>

bool outlet_is_unread(const struct outlet *outlet) { return outlet->error == EPIPE; }

static void keep(struct outlet *outlet, const char *text) {
    size_t size = strlen(text);
    outlet->kept = resize(outlet->kept, outlet->kept_size + size + 1);
    memcpy(outlet->kept + outlet->kept_size, text, size + 1);
    outlet->kept_size += size;
}

static void print(struct outlet *outlet, const char *text) {
    if (!outlet->error && (fputs(text, stdout) < 0 || fflush(stdout) != 0)) {
        outlet->error = errno;
        clearerr(stdout);
        if (!outlet_is_unread(outlet))
            complain(format("cannot write to standard output (%s), so the answer follows here", strerror(errno)));
    }
    if (outlet->error && !outlet_is_unread(outlet)) fputs(text, stderr);
}

void outlet_deliver(struct outlet *outlet, const char *text) {
    if (outlet->path) keep(outlet, text);
    else print(outlet, text);
}

bool outlet_close(struct outlet *outlet) {
    if (outlet->kept_size == 0) return !outlet->error;
    problem fault = write_file(outlet->path, outlet->kept);
    if (!fault) return true;
    complain(format("%s; the answer goes to standard output", fault));
    print(outlet, outlet->kept);
    return false;
}
