#pragma once

#include "oddcore/systemc/attowpu/bus.hpp"
#include "oddcore/systemc/attowpu/fast/direct_commands.hpp"
#include "oddcore/systemc/attowpu/fast/translation_cache.hpp"
#include "oddcore/systemc/attowpu/processor.hpp"

namespace oddcore::attowpu {

/// Does what Processor::step() does, many attocycles at a time. It runs whole translations where
/// they fit, and otherwise steps the core with direct access to the attocode and the units.
class FastPath {
public:
    FastPath(Processor& processor, Bus& bus, BuiltInUnits& units);

    /// After the processor's reset. Unless `enabled`, the processor steps by itself.
    void reset(bool enabled, bool has_own_units);
    /// After the host has written these bytes.
    void forget_attocode(std::uint64_t address, std::uint64_t count) {
        translations_.forget(address, count);
    }

    /// Runs at least one step, and at most until the budget is spent or the kernel is due a turn.
    /// Returns why the machine stopped, if it did.
    std::optional<Pause> run_stretch(bool watches_idle);

private:
    friend class Core;

    std::uint64_t steps_until_sync() const;
    void reach_attocode();
    void run_without_records();
    void run_with_records(Bytes& records);
    void run_translations();
    void run(const Translation& translation);
    void check(const Retire& record);
    void stop(Pause reason);
    void note_idle();
    void spend_time_until(std::uint64_t attocycle);
    void before_transaction(const Command& command);
    bool goes_on() const { return core_.attocycles() < end_; }

    std::uint8_t fetch(std::uint32_t address) const { return fetch_from(attocode_, address); }
    const BusLines& lines() const { return bus_.lines(); }
    void wake_units(const Command& now, Retire& record);
    bool run_command(std::uint8_t unit, const Command& command, Retire& record);

    Processor& processor_;
    Core& core_;
    Bus& bus_;
    DirectAccess access_;
    ByteSpan attocode_;
    bool has_own_units_ = false;

    // Of the current stretch:
    std::uint64_t end_ = 0;         ///< Its last attocycle, or 0 to end it now.
    std::uint64_t timed_until_ = 0; ///< The last attocycle that the local time includes.
    std::optional<Pause> stopped_;

    TranslationCache translations_;
    /// Records are made here, where they are aligned, and handed over together.
    std::array<Retire, 128> staged_;
};

} // namespace oddcore::attowpu
