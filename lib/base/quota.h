/* The share of the processors that Linux's control groups allow: a container's limit, or a batch job's. */
#ifndef LPD_QUOTA_H
#define LPD_QUOTA_H

/* In whole cores, rounded up; infinite without a quota. `root` is the folder that holds proc and sys: "" but in tests.
 */
double lpd_quota_cores(const char *root);

#endif
