#pragma once

#include "oddcore/tb/lockstep/rtl_core.hpp"

#include <verilated.h>
#include <verilated_fst_c.h>

namespace oddcore {

/// Puts a class that Verilator generated behind RtlCore. `Pins::of` picks out its ports.
template <class Top, class Pins>
class VerilatedCore final : public RtlCore<Pins> {
public:
    /// `seed` decides the state that the core powers up with.
    explicit VerilatedCore(int seed) : top_(prepared(context_, seed)) {}
    VerilatedCore(const VerilatedCore&) = delete;
    VerilatedCore& operator=(const VerilatedCore&) = delete;
    ~VerilatedCore() override {
        wave_.close();
        top_.final();
    }

    Pins pins() override { return Pins::of(top_); }
    void evaluate() override { top_.eval(); }

    void open_wave(const std::string& file) override {
        top_.trace(&wave_, all_levels);
        wave_.set_time_unit("ns");
        wave_.set_time_resolution("ns");
        wave_.open(file.c_str());
    }
    void dump_wave(std::uint64_t time) override { wave_.dump(time); }
    void close_wave() override { wave_.close(); }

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
    VerilatedFstC wave_;
};

} // namespace oddcore
