/* In place of libFuzzer: gives each file of a folder to the harness, once. */
#include "fuzz.h"

#include <glob.h>
#include <unistd.h>

int main(int argc, char **argv) {
    static uint8_t data[1 << 16];
    glob_t files;
    require(argc == 2 && chdir(argv[1]) == 0 && glob("*", 0, NULL, &files) == 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        fprintf(stderr, "%s\n", files.gl_pathv[i]);
        FILE *file = fopen(files.gl_pathv[i], "rb");
        require(file);
        size_t size = fread(data, 1, sizeof data, file);
        require(feof(file));
        fclose(file);
        LLVMFuzzerTestOneInput(data, size);
    }
    globfree(&files);
    return 0;
}
