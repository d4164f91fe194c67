/* The tool's checkpoint file. The entries of one that is accepted account for all of its bytes. */
#include "checkpoint.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct checkpoint checkpoint = {0};
    struct bytes file = {copy_of(data, size, 0), size};
    mend_checksum(file.data, size);
    if (!checkpoint_decode(file, &checkpoint)) {
        size_t at = 16;
        for (size_t i = 0; i < checkpoint.count; i++) {
            struct bytes entry = checkpoint.entries[i];
            require(entry.size == 0 || memcmp(entry.data, file.data + at + 4, entry.size) == 0);
            at += 4 + entry.size;
        }
        require(at + 4 == size);
        file.data[at / 2] ^= 1;
        require(checkpoint_decode(file, &checkpoint));
    }
    free(file.data);
    release_all();
    return 0;
}
