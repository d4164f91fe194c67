#include <lpdist/lpdist.h>

_Static_assert(sizeof(lpdist_status) == sizeof(int32_t), "bindings pass enums as 32-bit integers");

const char *lpdist_status_text(lpdist_status status) {
    switch (status) {
    case LPDIST_OK: return "done";
    case LPDIST_NO_INTERVAL: return "the sample gives no interval";
    case LPDIST_STOPPED: return "stopped before the end";
    case LPDIST_ERR_CALLBACK: return "a callback failed";
    case LPDIST_ERR_NOMEM: return "memory ran out";
    case LPDIST_ERR_INVALID: return "an argument or a setting is not valid";
    case LPDIST_ERR_STATE: return "the call is out of turn";
    case LPDIST_ERR_UNSUPPORTED: return "the method cannot answer this question";
    case LPDIST_ERR_UNREACHABLE: return "the target cannot be reached";
    case LPDIST_ERR_LIMIT: return "past the library's limits";
    case LPDIST_ERR_CHECKPOINT: return "not a checkpoint of this design";
    }
    return "unknown status";
}

const char *lpdist_version(void) { return LPD_VERSION; }
