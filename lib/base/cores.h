#ifndef LPD_CORES_H
#define LPD_CORES_H

#define LPD_MAX_THREADS 1024

/* The cores that this process may use, from 1 to LPD_MAX_THREADS: its affinity, capped by its cgroups' quota. */
int lpd_usable_cores(void);

#endif
