/* Samples whose rows belong to clusters, such as the people of a village or the visits of a patient. */
#ifndef LPD_CLUSTERS_H
#define LPD_CLUSTERS_H

#include "models/model.h"

#define LPD_LEAST_ICC 1e-12 /* less is none: the shapes of a beta variable would be too large to mean anything */

/* Cluster i has the rows from start[i] to just before start[i + 1]. */
struct lpd_clusters {
    int64_t count, rows;
    int64_t *start;
    const double *table; /* the sample, with each cluster's rows together */
};

static inline int64_t lpd_cluster_size(const struct lpd_clusters *clusters, int64_t i) {
    return clusters->start[i + 1] - clusters->start[i];
}

/* Cluster i's values in one column of the sample. */
static inline const double *lpd_cluster_values(const struct lpd_clusters *clusters, int64_t i, int64_t column) {
    return clusters->table + column * clusters->rows + clusters->start[i];
}

/* Groups the sample's rows by the label in its first column. They may be in any order, which a cluster keeps. */
lpdist_status lpd_read_clusters(lpdist_rep *rep, struct lpd_clusters *clusters);

/* A size with this mean and coefficient of variation. */
int64_t lpd_draw_cluster_size(lpdist_rng *rng, double mean, double cv);
/* Refuses sizes that vary about a mean of 1. */
lpdist_status lpd_check_cluster_sizes(double mean, double cv, struct lpd_message *message);
/* A cluster's own risk: beta, with the variance that gives two outcomes in the cluster the correlation `icc`. */
double lpd_draw_cluster_risk(lpdist_rng *rng, double mean, double icc);

#endif
