// The size at which a t interval is at most half an SD long with probability 0.8, from two lambdas.
#include "lpdist.hpp"

#include <cmath>
#include <iostream>
#include <numeric>

int main() try {
    lpdist::Callbacks callbacks;
    auto generator = callbacks.generator([sd = 1.0](lpdist_rep *rep) {
        double *x = lpdist_rep_alloc_sample(rep, lpdist_rep_n(rep), 1);
        if (!x) throw std::bad_alloc();
        lpdist_rng_fill_normal(lpdist_rep_rng(rep), x, lpdist_rep_n(rep), 0, sd);
    });
    auto analysis = callbacks.analysis([](lpdist_rep *rep) {
        const int64_t n = lpdist_rep_n(rep);
        const double *x = lpdist_rep_column(rep, 0);
        double sum = std::accumulate(x, x + n, 0.0), squares = std::inner_product(x, x + n, x, 0.0);
        double variance = (squares - sum * sum / n) / (n - 1);
        return 2 * lpdist_t_quantile((1 + lpdist_rep_level(rep)) / 2, n - 1) * std::sqrt(variance / n);
    });

    lpdist::Design design;
    design.check(lpdist_design_new(generator, analysis, design.out()));
    design.check(lpdist_design_set_length(design, 0.5));
    design.check(lpdist_design_set_probability(design, 0.8));
    design.check(lpdist_design_set_threads(design, 0));
    std::cout << lpdist_result_n(callbacks.solve(design)) << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
