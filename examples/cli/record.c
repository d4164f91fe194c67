#include "record.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void put_json_text(FILE *out, const char *text) {
    if (!text) {
        fputs("null", out);
        return;
    }
    char *safe = printable(text);
    fputc('"', out);
    for (const char *c = safe; *c; c++) {
        if (*c == '"' || *c == '\\') fputc('\\', out);
        fputc(*c, out);
    }
    fputc('"', out);
    release(safe);
}

void put_json_number(FILE *out, double x) { fputs(isfinite(x) ? number_text(x) : "null", out); }

void put_csv_text(FILE *out, const char *text) {
    if (!text || !*text) return;
    char *safe = printable(text);
    bool quoted = strpbrk(safe, "\",;");
    if (quoted) fputc('"', out);
    if (strchr("=+-@", safe[strspn(safe, " ")])) fputc('\'', out); /* or a spreadsheet would take it for a formula */
    for (const char *c = safe; *c; c++) {
        if (*c == '"') fputc('"', out);
        fputc(*c, out);
    }
    if (quoted) fputc('"', out);
    release(safe);
}

void put_csv_number(FILE *out, double x) {
    if (!isnan(x)) fputs(isfinite(x) ? number_text(x) : x > 0 ? "Inf" : "-Inf", out);
}

void put_lengths(FILE *out, size_t scenario, const lpdist_result *result) {
    int64_t n, first, count;
    const double *lengths;
    if (scenario == 0) fputs("scenario,n,repetition,length\n", out);
    for (int32_t batch = 0; (lengths = lpdist_result_lengths(result, batch, &n, &first, &count)); batch++) {
        for (int64_t i = 0; i < count && !ferror(out); i++) {
            fprintf(out, "%zu,%" PRId64 ",%" PRId64 ",", scenario + 1, n, first + i);
            put_csv_number(out, lengths[i]);
            fputc('\n', out);
        }
    }
}
