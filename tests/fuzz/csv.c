/* The tool's CSV reader. What it accepts is finite, and reads back the same once it is written plainly. */
#include "csv.h"
#include "fuzz.h"

#include <math.h>

static void check_round_trip(const struct table *table) {
    char *text = NULL;
    FILE *out = open_text(&text);
    for (int64_t i = -1; i < table->rows; i++)
        for (int64_t j = 0; j < table->columns; j++)
            fprintf(out, "%s%c", i < 0 ? "x" : number_text(table->values[j * table->rows + i]),
                    j + 1 < table->columns ? ',' : '\n');
    close_text(out);
    struct table again = {0};
    require(!read_csv((struct bytes){(unsigned char *)text, strlen(text)}, &again));
    require(again.rows == table->rows && again.columns == table->columns);
    for (int64_t i = 0; i < table->rows * table->columns; i++)
        require(isfinite(table->values[i]) && again.values[i] == table->values[i]);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct table table = {0};
    struct bytes bytes = {copy_of(data, size, 0), size};
    if (!read_csv(bytes, &table)) {
        require(table.rows > 0 && table.columns > 0);
        check_round_trip(&table);
    }
    free(bytes.data);
    release_all();
    return 0;
}
