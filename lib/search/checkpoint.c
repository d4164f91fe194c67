#include "search/checkpoint.h"

#include "base/bytes.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MAGIC "LPDISTCK"
#define MAGIC_SIZE 8
#define VERSION 2 /* the latest */

static void put_batch(struct lpd_writer *writer, const struct lpd_batch *batch) {
    lpd_write_uint(writer, batch->n, 8);
    lpd_write_uint(writer, batch->count, 8);
    lpd_write_uint(writer, batch->stage, 1);
    lpd_write_uint(writer, lpd_batch_extras(batch), 1);
    for (int64_t i = 0; i < batch->count; i++) {
        lpd_write_uint(writer, batch->mark[i], 1);
        if (batch->mark[i] == LPD_UNTOLD) continue;
        lpd_write_double(writer, batch->length[i]);
        if (batch->lambda) lpd_write_double(writer, batch->lambda[i]);
        if (batch->met) lpd_write_uint(writer, batch->met[i], 4);
    }
}

/* The earliest that can hold the ledger, so that earlier releases read all that they can. */
static int version_for(const struct lpd_ledger *ledger) {
    const struct lpd_batch *first = ledger->batches ? ledger->batch : &ledger->open;
    return first->met ? 2 : 1;
}

size_t lpd_checkpoint_write(const struct lpd_ledger *ledger, const char *identity, unsigned char *out) {
    struct lpd_writer writer = {out, 0};
    bool open = ledger->open.told > 0;
    lpd_write_bytes(&writer, MAGIC, MAGIC_SIZE);
    lpd_write_uint(&writer, version_for(ledger), 4);
    lpd_write_uint(&writer, strlen(identity), 4);
    lpd_write_bytes(&writer, identity, strlen(identity));
    lpd_write_uint(&writer, ledger->batches + open, 4);
    for (int i = 0; i < ledger->batches; i++) put_batch(&writer, &ledger->batch[i]);
    if (open) put_batch(&writer, &ledger->open);
    return lpd_write_seal(&writer);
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

static lpdist_status get_batch(struct lpd_reader *reader, const struct lpd_plan *plan, struct lpd_ledger *ledger,
                               struct lpd_message *message) {
    uint64_t n = lpd_read_uint(reader, 8);
    uint64_t count = lpd_read_uint(reader, 8);
    uint64_t stage = lpd_read_uint(reader, 1);
    unsigned extras = (unsigned)lpd_read_uint(reader, 1);
    unsigned needed = plan->target.conditions ? LPD_KEEPS_MET : 0;
    if (ledger->open.count || n > LPD_MAX_N || count < 1 || count > reader->left) return malformed(message);
    if ((extras & ~(unsigned)LPD_KEEPS_LAMBDA) != needed) return malformed(message);
    if ((int64_t)n != lpd_allowed_size(&plan->sizes, (double)n) && (n == 0 || (int64_t)n != plan->n))
        return malformed(message);

    if (!lpd_ledger_open(ledger, (int64_t)n, (int64_t)count, (int)stage, extras)) return lpd_out_of_memory(message);
    for (int64_t i = 0; i < (int64_t)count; i++) {
        uint64_t mark = lpd_read_uint(reader, 1);
        if (mark == LPD_UNTOLD) continue;
        struct lpd_outcome outcome = LPD_NO_OUTCOME;
        outcome.length = lpd_read_double(reader);
        if (extras & LPD_KEEPS_LAMBDA) outcome.lambda = lpd_read_double(reader);
        if (extras & LPD_KEEPS_MET) outcome.met = (uint32_t)lpd_read_uint(reader, 4);
        if (reader->overrun || mark > LPD_UNTOLD || outcome.length < 0) return malformed(message);
        outcome.mark = (enum lpd_mark)mark;
        lpd_ledger_enter(ledger, i, outcome);
    }
    bool whole = ledger->open.told == ledger->open.count;
    return !whole || lpd_ledger_close(ledger, &plan->target) ? LPDIST_OK : lpd_out_of_memory(message);
}

lpdist_status lpd_checkpoint_read(const unsigned char *bytes, size_t size, const struct lpd_plan *plan,
                                  const char *identity, struct lpd_ledger *ledger, struct lpd_message *message) {
    if (size < MAGIC_SIZE || memcmp(bytes, MAGIC, MAGIC_SIZE) != 0)
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT, "this is not a checkpoint of liblpdist");
    struct lpd_reader reader;
    if (!lpd_unseal(&reader, bytes, size) || !lpd_read_bytes(&reader, MAGIC_SIZE))
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT,
                        "the checkpoint is truncated or damaged: its checksum is wrong");

    uint64_t version = lpd_read_uint(&reader, 4);
    if (version > VERSION)
        return lpd_fail(message, LPDIST_ERR_CHECKPOINT,
                        "the checkpoint has format version %" PRIu64
                        ", and this release reads up to version %d: upgrade",
                        version, VERSION);
    uint64_t identity_size = lpd_read_uint(&reader, 4);
    const char *stored = (const char *)lpd_read_bytes(&reader, identity_size);
    uint64_t batches = lpd_read_uint(&reader, 4);
    if (!stored || reader.overrun || version < 1 || identity_size > 65536 || batches > LPD_MAX_BATCHES)
        return malformed(message);

    lpdist_status status = match(stored, identity_size, identity, message);
    for (uint64_t i = 0; !status && i < batches; i++) status = get_batch(&reader, plan, ledger, message);
    return !status && (reader.left || reader.overrun) ? malformed(message) : status;
}
