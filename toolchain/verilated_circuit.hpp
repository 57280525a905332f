#pragma once

#include "circuit.hpp"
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
    VerilatedCircuit(int seed, PinAddresses (*list_pins)(Top& top))
        : top_(prepared(context_, seed)), pins_(list_pins(top_)) {}
    VerilatedCircuit(const VerilatedCircuit&) = delete;
    VerilatedCircuit& operator=(const VerilatedCircuit&) = delete;
    ~VerilatedCircuit() override { wave_.close(); }

    void* pin(const char* name) override {
        const auto found = pins_.find(name);
        return found != pins_.end() ? found->second : nullptr;
    }
    void evaluate() override { top_.eval(); }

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
    static constexpr int random_values = 2;

    static VerilatedContext* prepared(VerilatedContext& context, int seed) {
        Verilated::threadContextp(&context);
        context.threads(1);
        context.randReset(random_values);
        context.randSeed(seed);
        context.traceEverOn(true);
        return &context;
    }

    VerilatedContext context_;
    Top top_;
    PinAddresses pins_;
    VerilatedFstC wave_;
};

} // namespace oddcore
