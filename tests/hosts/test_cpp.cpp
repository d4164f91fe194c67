// What examples/cpp/lpdist.hpp promises.
#include "lpdist.hpp"

#include <iostream>

namespace {

void require(bool holds, const char *what) {
    if (!holds) throw std::logic_error(what);
}

template <class E, class F> E thrown_by(F call) {
    try {
        call();
    } catch (const E &exception) {
        return exception;
    }
    throw std::logic_error("nothing was thrown");
}

template <class F> lpdist::Design design_with(lpdist::Callbacks &callbacks, F analyse) {
    lpdist::Design design;
    auto generator = callbacks.generator([](lpdist_rep *) {});
    design.check(lpdist_design_new(generator, callbacks.analysis(std::move(analyse)), design.out()));
    design.check(lpdist_design_set_length(design, 1));
    design.check(lpdist_design_set_n(design, 10));
    design.check(lpdist_design_set_threads(design, 4));
    return design;
}

void the_first_exception_crosses_from_any_thread() {
    lpdist::Callbacks callbacks;
    auto design = design_with(callbacks, [](lpdist_rep *rep) {
        if (lpdist_rep_number(rep) >= 700) throw lpdist_rep_number(rep);
        return 1.0;
    });
    require(thrown_by<int64_t>([&] { callbacks.solve(design); }) == 700, "the first exception arrives");
    callbacks.solve(design_with(callbacks, [](lpdist_rep *) { return 1.0; }));
}

void nullopt_is_no_interval() {
    lpdist::Callbacks callbacks;
    auto result = callbacks.solve(design_with(
        callbacks, [](lpdist_rep *rep) { return lpdist_rep_number(rep) % 4 ? std::optional(0.5) : std::nullopt; }));
    require(lpdist_result_value(result, LPDIST_FIELD_FAILED) == 2500, "a quarter give no interval");
}

void an_error_has_its_status_and_cause() {
    lpdist::Model model;
    auto error = thrown_by<lpdist::Error>([&] { model.check(lpdist_model_new("maen", model.out())); });
    require(error.status() == LPDIST_ERR_INVALID, "the status is kept");
    require(std::string(error.what()).find("maen") != std::string::npos, "the message is kept");
}

void a_lambda_goes_with_the_last_handle() {
    lpdist::Callbacks callbacks;
    auto held = std::make_shared<double>(1);
    auto design = design_with(callbacks, [held](lpdist_rep *) { return *held; });
    lpdist::Design moved = std::move(design);
    require(held.use_count() == 2, "the design keeps the lambda");
    moved = lpdist::Design();
    require(held.use_count() == 1, "the lambda is destroyed");
}

} // namespace

int main() try {
    the_first_exception_crosses_from_any_thread();
    nullopt_is_no_interval();
    an_error_has_its_status_and_cause();
    a_lambda_goes_with_the_last_handle();
} catch (const std::exception &error) {
    std::cerr << "FAILED: " << error.what() << '\n';
    return 1;
}
