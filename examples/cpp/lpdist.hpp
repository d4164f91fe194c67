// liblpdist for C++17: handles that free themselves, lambdas as callbacks, and exceptions carried across C.
// A handle converts to its C pointer, so the rest of the C API is used as it is, inside check().
#ifndef LPDIST_HPP
#define LPDIST_HPP

#include <exception>
#include <lpdist/lpdist.h>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace lpdist {

class Error : public std::runtime_error {
  public:
    Error(lpdist_status status, const std::string &message)
        : std::runtime_error(message.empty() ? lpdist_status_text(status) : message), status_(status) {}
    lpdist_status status() const { return status_; }

  private:
    lpdist_status status_;
};

inline const char *no_message(const void *) { return ""; }

template <class T, auto release, auto message = no_message> class Handle {
  public:
    Handle() = default;
    Handle(Handle &&other) noexcept : raw_(std::exchange(other.raw_, nullptr)) {}
    Handle &operator=(Handle other) noexcept {
        std::swap(raw_, other.raw_);
        return *this;
    }
    ~Handle() { release(raw_); }

    operator T *() { return raw_; }
    operator const T *() const { return raw_; }
    // For the C function that makes the handle.
    T **out() {
        release(std::exchange(raw_, nullptr));
        return &raw_;
    }
    // Throws unless a call on this handle went well.
    void check(lpdist_status status) const {
        if (status != LPDIST_OK) throw Error(status, raw_ ? message(raw_) : "");
    }

  private:
    T *raw_ = nullptr;
};

using Generator = Handle<lpdist_generator, lpdist_generator_free>;
using Analysis = Handle<lpdist_analysis, lpdist_analysis_free>;
using Model = Handle<lpdist_model, lpdist_model_free, lpdist_model_message>;
using Design = Handle<lpdist_design, lpdist_design_free, lpdist_design_message>;
using Result = Handle<lpdist_result, lpdist_result_free, lpdist_result_message>;
using Repetition = Handle<lpdist_rep, lpdist_rep_free, lpdist_rep_message>;
using Search = Handle<lpdist_search, lpdist_search_free, lpdist_search_message>;
using Runner = Handle<lpdist_runner, lpdist_runner_free, lpdist_runner_message>;

// Makes callbacks of lambdas, and keeps what they throw, on any thread, until the C call has returned.
// It serves one such call at a time.
class Callbacks {
  public:
    // generate(lpdist_rep *) makes the sample.
    template <class F> Generator generator(F generate) {
        auto call = [](lpdist_rep *rep, void *user) noexcept {
            return Closure<F>::call(user, rep, [rep](const F &function) { return function(rep), LPDIST_OK; });
        };
        return adopt<Generator>(lpdist_generator_new, lpdist_generator_set_destructor, call, std::move(generate));
    }

    // analyse(lpdist_rep *) returns the length, or std::nullopt for no interval.
    template <class F> Analysis analysis(F analyse) {
        auto call = [](lpdist_rep *rep, double *length, void *user) noexcept {
            return Closure<F>::call(user, rep, [rep, length](const F &function) {
                std::optional<double> value = function(rep);
                if (value) *length = *value;
                return value ? LPDIST_OK : LPDIST_NO_INTERVAL;
            });
        };
        return adopt<Analysis>(lpdist_analysis_new, lpdist_analysis_set_destructor, call, std::move(analyse));
    }

    // Goes around a C call that runs the callbacks: throws what they threw, or else passes the status on.
    lpdist_status rethrow(lpdist_status status) {
        if (std::exception_ptr thrown = std::exchange(trap_->thrown, nullptr)) std::rethrow_exception(thrown);
        return status;
    }

    Result solve(const Design &design) {
        Result result;
        result.check(rethrow(lpdist_solve(design, result.out())));
        return result;
    }

  private:
    struct Trap {
        std::mutex mutex;
        std::exception_ptr thrown;
        int64_t number = 0;
    };

    template <class F> struct Closure {
        F function;
        std::shared_ptr<Trap> trap;

        template <class Body> static lpdist_status call(void *user, lpdist_rep *rep, Body body) noexcept {
            const auto &[function, trap] = *static_cast<const Closure *>(user);
            try {
                return body(function);
            } catch (...) {
                // The lowest-numbered repetition's, which is the one that a single thread would meet.
                std::lock_guard lock(trap->mutex);
                if (!trap->thrown || lpdist_rep_number(rep) < trap->number) {
                    trap->thrown = std::current_exception();
                    trap->number = lpdist_rep_number(rep);
                }
                return lpdist_rep_fail(rep, "a C++ exception was thrown");
            }
        }
    };

    template <class H, class New, class SetDestructor, class Call, class F>
    H adopt(New make, SetDestructor set_destructor, Call call, F function) {
        std::unique_ptr<Closure<F>> closure(new Closure<F>{std::move(function), trap_});
        H handle;
        handle.check(make(call, closure.get(), handle.out()));
        handle.check(set_destructor(handle, [](void *user) { delete static_cast<Closure<F> *>(user); }));
        static_cast<void>(closure.release());
        return handle;
    }

    std::shared_ptr<Trap> trap_ = std::make_shared<Trap>();
};

} // namespace lpdist
#endif
