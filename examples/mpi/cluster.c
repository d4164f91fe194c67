/* Plans a study on every rank of an MPI job, with a checkpoint from which the same command resumes.
 * usage: cluster CHECKPOINT */
#include <errno.h>
#include <inttypes.h>
#include <lpdist/lpdist.h>
#include <lpdist/mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct checkpoint {
    const char *path;
    lpdist_search *search;
    double saved_at;
};

static void require(int holds, const char *otherwise) {
    if (holds) return;
    fprintf(stderr, "cluster: %s\n", otherwise);
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

/* The file is replaced whole, so a job that is killed leaves the old checkpoint or the new one. */
static void save(struct checkpoint *checkpoint) {
    char draft[4096];
    size_t size = 0;
    require(snprintf(draft, sizeof draft, "%s.new", checkpoint->path) < (int)sizeof draft, "the path is too long");
    lpdist_search_save(checkpoint->search, NULL, 0, &size);
    void *bytes = malloc(size);
    require(bytes && lpdist_search_save(checkpoint->search, bytes, size, &size) == LPDIST_OK, "out of memory");
    FILE *file = fopen(draft, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fflush(file) == 0 && fsync(fileno(file)) == 0 &&
                fclose(file) == 0 && rename(draft, checkpoint->path) == 0,
            "the checkpoint cannot be written");
    free(bytes);
    checkpoint->saved_at = MPI_Wtime();
}

static void load(const struct checkpoint *checkpoint) {
    FILE *file = fopen(checkpoint->path, "rb");
    if (!file && errno == ENOENT) return;
    long size = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    void *bytes = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
    require(bytes && fread(bytes, 1, (size_t)size, file) == (size_t)size, "the checkpoint cannot be read");
    fclose(file);
    lpdist_status status = lpdist_search_load(checkpoint->search, bytes, (size_t)size);
    require(status == LPDIST_OK, lpdist_search_message(checkpoint->search));
    free(bytes);
}

static lpdist_status save_each_minute(int64_t done, int64_t expected, void *user) {
    struct checkpoint *checkpoint = user;
    if (MPI_Wtime() - checkpoint->saved_at > 60) save(checkpoint);
    return LPDIST_OK;
}

/* A model from the catalogue stands in for callbacks that fit by MCMC. */
static lpdist_design *make_design(void) {
    lpdist_model *model;
    lpdist_design *design;
    lpdist_model_new("agreement", &model);
    lpdist_model_set(model, "replicates", "2");
    lpdist_status status = lpdist_model_design(model, &design);
    require(status == LPDIST_OK, lpdist_model_message(model));
    lpdist_model_free(model);
    lpdist_design_set_length(design, 0.05);
    lpdist_design_set_probability(design, 0.8);
    lpdist_design_set_threads(design, 0);
    return design;
}

int main(int argc, char **argv) {
    int provided, rank;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    require(argc == 2, "give the path of the checkpoint");

    struct checkpoint checkpoint = {argv[1], NULL, MPI_Wtime()};
    lpdist_design *design = make_design();
    lpdist_design_set_progress(design, save_each_minute, &checkpoint);
    lpdist_status status = lpdist_search_new(design, &checkpoint.search);
    require(status == LPDIST_OK, lpdist_search_message(checkpoint.search));

    if (rank == 0) load(&checkpoint);
    lpdist_mpi_run(checkpoint.search, MPI_COMM_WORLD);
    if (rank == 0) save(&checkpoint);

    lpdist_result *result;
    status = lpdist_search_result(checkpoint.search, &result);
    if (rank == 0 && status == LPDIST_OK) printf("n = %" PRId64 "\n", lpdist_result_n(result));
    else if (rank == 0) fprintf(stderr, "cluster: %s\n", lpdist_result_message(result));

    lpdist_result_free(result);
    lpdist_search_free(checkpoint.search);
    lpdist_design_free(design);
    MPI_Finalize();
    return status != LPDIST_OK;
}
