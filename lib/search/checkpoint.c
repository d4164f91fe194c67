#include "search/checkpoint.h"

#include "base/checksum.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MAGIC "LPDISTCK"
#define MAGIC_SIZE 8
#define VERSION 1
#define CRC_SIZE 4

_Static_assert(sizeof(double) == sizeof(uint64_t), "checkpoints hold IEEE 754 doubles");

struct writer {
    unsigned char *out; /* NULL to measure */
    size_t size;
};

static void put(struct writer *writer, uint64_t value, int bytes) {
    for (int i = 0; writer->out && i < bytes; i++) writer->out[writer->size + i] = (unsigned char)(value >> 8 * i);
    writer->size += bytes;
}

static void put_text(struct writer *writer, const char *text) {
    for (; *text; text++) put(writer, (unsigned char)*text, 1);
}

static void put_double(struct writer *writer, double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    put(writer, bits, 8);
}

static void put_batch(struct writer *writer, const struct lpd_batch *batch) {
    put(writer, batch->n, 8);
    put(writer, batch->count, 8);
    put(writer, batch->stage, 1);
    put(writer, batch->lambda != NULL, 1);
    for (int64_t i = 0; i < batch->count; i++) {
        put(writer, batch->mark[i], 1);
        if (batch->mark[i] == LPD_UNTOLD) continue;
        put_double(writer, batch->length[i]);
        if (batch->lambda) put_double(writer, batch->lambda[i]);
    }
}

size_t lpd_checkpoint_write(const struct lpd_ledger *ledger, const char *identity, unsigned char *out) {
    struct writer writer = {out, 0};
    bool open = ledger->open.told > 0;
    put_text(&writer, MAGIC);
    put(&writer, VERSION, 4);
    put(&writer, strlen(identity), 4);
    put_text(&writer, identity);
    put(&writer, ledger->batches + open, 4);
    for (int i = 0; i < ledger->batches; i++) put_batch(&writer, &ledger->batch[i]);
    if (open) put_batch(&writer, &ledger->open);
    put(&writer, out ? lpd_crc32(0, out, writer.size) : 0, CRC_SIZE);
    return writer.size;
}

struct reader {
    const unsigned char *at;
    size_t left;
    bool overrun;
};

static const unsigned char *skip(struct reader *reader, uint64_t bytes) {
    reader->overrun |= bytes > reader->left;
    if (reader->overrun) return NULL;
    reader->at += bytes;
    reader->left -= bytes;
    return reader->at - bytes;
}

static uint64_t get(struct reader *reader, int bytes) {
    const unsigned char *at = skip(reader, bytes);
    uint64_t value = 0;
    for (int i = 0; at && i < bytes; i++) value |= (uint64_t)at[i] << 8 * i;
    return value;
}

static double get_double(struct reader *reader) {
    uint64_t bits = get(reader, 8);
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static lpdist_status malformed(struct lpd_message *message) {
    return lpd_fail(message, LPDIST_ERR_CHECKPOINT, "the checkpoint is damaged: it holds what no search would write");
}

/* The first line of `text` that `other` lacks, or NULL. The order of the lines does not matter. */
static const char *extra_line(const char *text, size_t size, const char *other, size_t other_size, int *line_size) {
    for (const char *line = text, *end; (end = memchr(line, '\n', size - (line - text))); line = end + 1) {
        size_t wanted = end - line + 1, at = 0;
        while (at + wanted <= other_size &&
               ((at > 0 && other[at - 1] != '\n') || memcmp(other + at, line, wanted) != 0))
            at++;
        *line_size = (int)(end - line);
        if (at + wanted > other_size) return line;
    }
    return NULL;
}

static lpdist_status match(const char *stored, size_t size, const char *identity, struct lpd_message *message) {
    for (size_t i = 0; i < size; i++)
        if (stored[i] != '\n' && (stored[i] < ' ' || stored[i] > '~')) return malformed(message);
    int their_size, our_size;
    const char *theirs = extra_line(stored, size, identity, strlen(identity), &their_size);
    const char *ours = extra_line(identity, strlen(identity), stored, size, &our_size);
    if (!theirs && !ours) return LPDIST_OK;
    lpd_fail(message, LPDIST_ERR_CHECKPOINT, "the checkpoint is of another design");
    if (theirs) lpd_append(message->text, sizeof *message, "; it has %.*s", their_size, theirs);
    if (ours) lpd_append(message->text, sizeof *message, "; this one has %.*s", our_size, ours);
    return LPDIST_ERR_CHECKPOINT;
}

static lpdist_status get_batch(struct reader *reader, const struct lpd_plan *plan, struct lpd_ledger *ledger,
                               struct lpd_message *message) {
    uint64_t n = get(reader, 8), count = get(reader, 8), stage = get(reader, 1), has_lambda = get(reader, 1);
    if (ledger->open.count || n > LPD_MAX_N || count < 1 || count > reader->left || has_lambda > 1)
        return malformed(message);
    if ((int64_t)n != lpd_allowed_size(&plan->sizes, (double)n) && (n == 0 || (int64_t)n != plan->n))
        return malformed(message);

    if (!lpd_ledger_open(ledger, (int64_t)n, (int64_t)count, (int)stage, has_lambda)) return lpd_out_of_memory(message);
    for (int64_t i = 0; i < (int64_t)count; i++) {
        uint64_t mark = get(reader, 1);
        if (mark == LPD_UNTOLD) continue;
        double length = get_double(reader), lambda = has_lambda ? get_double(reader) : NAN;
        if (reader->overrun || mark > LPD_UNTOLD || length < 0) return malformed(message);
        lpd_ledger_enter(ledger, i, length, (enum lpd_mark)mark, lambda);
    }
    bool whole = ledger->open.told == ledger->open.count;
    return !whole || lpd_ledger_close(ledger, &plan->target) ? LPDIST_OK : lpd_out_of_memory(message);
}

lpdist_status lpd_checkpoint_read(const unsigned char *bytes, size_t size, const struct lpd_plan *plan,
                                  const char *identity, struct lpd_ledger *ledger, struct lpd_message *message) {
    if (size < MAGIC_SIZE || memcmp(bytes, MAGIC, MAGIC_SIZE) != 0)
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT, "this is not a checkpoint of liblpdist");
    struct reader trailer = {bytes + size - CRC_SIZE, CRC_SIZE};
    if (size < MAGIC_SIZE + CRC_SIZE || get(&trailer, CRC_SIZE) != lpd_crc32(0, bytes, size - CRC_SIZE))
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT,
                        "the checkpoint is truncated or damaged: its checksum is wrong");

    struct reader reader = {bytes + MAGIC_SIZE, size - MAGIC_SIZE - CRC_SIZE};
    uint64_t version = get(&reader, 4);
    if (version > VERSION)
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT,
                        "the checkpoint has format version %" PRIu64
                        ", and this release reads up to version %d: upgrade",
                        version, VERSION);
    uint64_t identity_size = get(&reader, 4);
    const char *stored = (const char *)skip(&reader, identity_size);
    uint64_t batches = get(&reader, 4);
    if (!stored || reader.overrun || version < 1 || identity_size > 65536 || batches > LPD_MAX_BATCHES)
        return malformed(message);

    lpdist_status status = match(stored, identity_size, identity, message);
    for (uint64_t i = 0; !status && i < batches; i++) status = get_batch(&reader, plan, ledger, message);
    return !status && (reader.left || reader.overrun) ? malformed(message) : status;
}
