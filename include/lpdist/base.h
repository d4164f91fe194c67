/* Handles, statuses and the version. lpdist.h states the rules on ownership, threads and errors. */
#ifndef LPDIST_BASE_H
#define LPDIST_BASE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define LPDIST_API __attribute__((visibility("default")))
#else
#define LPDIST_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lpdist_generator lpdist_generator; /* makes a sample of n units */
typedef struct lpdist_analysis lpdist_analysis;   /* makes an interval from a sample */
typedef struct lpdist_model lpdist_model;         /* a generator and an analysis from the catalogue */
typedef struct lpdist_design lpdist_design;       /* those two, the question, and how to answer it */
typedef struct lpdist_result lpdist_result;       /* the answer */
typedef struct lpdist_rep lpdist_rep;             /* one repetition: one sample and its interval */
typedef struct lpdist_rng lpdist_rng;             /* a repetition's random stream */
typedef struct lpdist_search lpdist_search;       /* asks for repetitions and is told their outcomes */
typedef struct lpdist_runner lpdist_runner;       /* runs repetitions on threads */

/* Later releases may add statuses; treat one that you do not know as an error. */
typedef enum lpdist_status {
    LPDIST_OK = 0,
    LPDIST_NO_INTERVAL = 1,     /* this sample gives no interval: it counts as too long, and is reported */
    LPDIST_STOPPED = 2,         /* cancelled, or out of time or repetitions: the answer is the best so far */
    LPDIST_ERR_CALLBACK = 3,    /* a callback failed, or returned a status that it may not */
    LPDIST_ERR_NOMEM = 4,       /* memory ran out */
    LPDIST_ERR_INVALID = 5,     /* an argument or a setting is not valid */
    LPDIST_ERR_STATE = 6,       /* the call is out of turn */
    LPDIST_ERR_UNSUPPORTED = 7, /* the method cannot answer this question for this design */
    LPDIST_ERR_UNREACHABLE = 8, /* no allowed size meets the target */
    LPDIST_ERR_LIMIT = 9,       /* the work or the memory needed is past the library's limits */
    LPDIST_ERR_CHECKPOINT = 10  /* the bytes are damaged, or are not a checkpoint of this design */
} lpdist_status;

/* A few words on a status. Static text, never NULL; any thread. */
LPDIST_API const char *lpdist_status_text(lpdist_status status);

/* "major.minor.patch" of the library that is running. Static text; any thread. */
LPDIST_API const char *lpdist_version(void);

#ifdef __cplusplus
}
#endif
#endif
