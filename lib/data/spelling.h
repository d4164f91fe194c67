/* What the text of a cell or of a column's name means. */
#ifndef LPD_SPELLING_H
#define LPD_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

/* Orders two texts as strcmp does, but whatever their letter case or the form of their accents, and in every locale
 * alike. */
int lpd_compare_labels(const char *a, const char *b);
/* Whether they differ at most in letter case and in the marks between words: "Body weight" and "body.weight". */
bool lpd_same_column_name(const char *a, const char *b);
/* The index of the text, in any letter case, in a list that ends in NULL; -1 if it is not there. */
int lpd_find_word(const char *const *words, const char *text);

/* Whether it marks a missing value in any column, as "NA" does. */
bool lpd_is_missing_label(const char *text);
/* Whether it marks one among numbers. "None" and "-" do, though they may be a group's label. */
bool lpd_is_missing_number(const char *text);

/* The number, given its decimal mark ('.' or ','), or NaN. It may have marks between its thousands, a currency's sign,
 * or a percent sign, which divides it by 100. */
double lpd_spelt_number(const char *text, char decimal_mark);
/* 1 for "yes", "TRUE", "1" and the like, 0 for their opposites, and else NaN. */
double lpd_spelt_truth(const char *text);

#endif
