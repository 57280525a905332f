#pragma once

#include "circuit.hpp"
#include "circuit_context.hpp"
#include "verilated_state.hpp"

#include <verilated.h>
#include <verilated_cov.h>
#include <verilated_fst_c.h>

#include <map>
#include <string>

#define ODDCORE_PIN_ADDRESS(name, bits) {#name, &top.name},

namespace oddcore {

using PinAddresses = std::map<std::string, void*>;

/// Puts a class that Verilator generated behind Circuit. The built-in cores and a user's run alike.
/// The second parameter does nothing, but programs written against release 0.1 may give it.
template <class Top, class = void>
class VerilatedCircuit final : public Circuit {
public:
    /// `seed` decides the state that the circuit powers up with.
    VerilatedCircuit(int seed, PinAddresses (*list_pins)(Top& top),
                     const char* const* plusargs = nullptr, const char* const* folders = nullptr)
        : context_(seed, plusargs, folders), top_(&context_), pins_(list_pins(top_)) {}
    VerilatedCircuit(const VerilatedCircuit&) = delete;
    VerilatedCircuit& operator=(const VerilatedCircuit&) = delete;
    ~VerilatedCircuit() override {
        context_.end_with([this] { top_.final(); });
        wave_.close();
    }

    void* pin(const char* name) override {
        const auto found = pins_.find(name);
        return found != pins_.end() ? found->second : nullptr;
    }
    void evaluate() override {
        context_.enter();
        top_.eval();
        while (top_.eventsPending() && top_.nextTimeSlot() < horizon_) {
            context_.time(top_.nextTimeSlot());
            top_.eval();
        }
        context_.leave();
    }
    void evaluate_at(unsigned long long time) override {
        context_.time(context_.ticks_in(time));
        horizon_ = context_.ticks_in(time + half_clock_ns);
        evaluate();
    }
    void watch_assertions(bool watched) override { context_.watch_assertions(watched); }

    std::string save() override {
        if constexpr (is_savable<Top>) {
            const StateFile file;
            VerilatedSave saver;
            saver.open(file.name());
            StateFile::require(saver.isOpen());
            saver << top_;
            saver.close();
            return file.bytes();
        } else {
            return {};
        }
    }
    void restore([[maybe_unused]] const std::string& saved) override {
        if constexpr (is_savable<Top>) {
            const StateFile file(saved);
            VerilatedRestore restorer;
            restorer.open(file.name());
            StateFile::require(restorer.isOpen());
            restorer >> top_;
            context_.watch_assertions(true);
        }
    }

    void open_wave(const char* file) override {
        top_.trace(&wave_, all_levels);
        wave_.set_time_unit("ns");
        wave_.set_time_resolution("ns");
        wave_.open(file);
    }
    void dump_wave(unsigned long long time) override { wave_.dump(static_cast<uint64_t>(time)); }
    void close_wave() override { wave_.close(); }

#ifdef ODDCORE_COVERAGE
    void take_coverage(const char* file) override {
        context_.coveragep()->write(file);
        context_.coveragep()->zero();
    }
#endif

private:
    static constexpr int all_levels = 99;

    CircuitContext context_;
    Top top_;
    PinAddresses pins_;
    VerilatedFstC wave_;
    std::uint64_t horizon_ = 0;
};

} // namespace oddcore
