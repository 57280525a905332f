#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/random/attowpu/line_writer.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::attowpu {
namespace {

using UnitSet = std::bitset<unit_kinds.size()>;

/// A command as it ran.
struct PastCommand {
    Operation operation;
    std::uint32_t wires = 0; ///< All seven.
    std::uint32_t data = 0;
    std::uint32_t temp = 0;
    std::uint64_t attocycle = 0;
};

/// Each candidate is some of the commands that ran, straight, with their DATA as literals.
class Rewriter {
public:
    Rewriter(const Trial& trial, const Config& config, ByteSpan records)
        : blank_{.preamble = trial.preamble, .settings = trial.settings, .files = trial.files} {
        std::uint32_t temp = 0;
        for_each_record<Retire>(records, [&](const Retire& record) {
            ++attocycles_;
            if (record.command != 0) {
                history_.push_back({Operation::on(record.bus), command_wires.read(record.bus),
                                    record.data, temp, attocycles_});
                temp = record.unit() == temp_unit ? record.reg0 : temp;
            }
        });
        // A jump's target means nothing in another program, so it can only come last.
        std::erase_if(history_, [&](const PastCommand& past) {
            return past.operation.jumps() && past.attocycle + 1 < attocycles_;
        });
        freeze_inputs(config);
    }

    std::vector<Trial> candidates() const {
        std::vector<Trial> all;
        if (history_.empty()) {
            return all;
        }
        const unsigned last = history_.back().operation.unit;
        const UnitSet concerned = UnitSet().set(last);
        for (const std::size_t count : {1, 4, 16}) {
            all.push_back(replay(concerned, count, false));
        }
        all.push_back(replay(UnitSet().set(), 8, false));
        for (const bool timed : {false, true}) {
            all.push_back(replay(concerned, SIZE_MAX, timed));
            // The fault may lie in a unit that drives the bus, counts, or shows only at the end.
            for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
                if (unit != last) {
                    all.push_back(replay(UnitSet(concerned).set(unit), SIZE_MAX, timed));
                }
            }
        }
        return all;
    }

private:
    /// Events come at times that mean nothing in another program. The last one holds from reset.
    void freeze_inputs(const Config& config) {
        std::erase_if(blank_.settings, [](const std::string& setting) {
            return setting.starts_with("input.events=");
        });
        for (const Config& event : config.rows("input.events")) {
            if (event.number("at") < attocycles_) {
                replace_setting(blank_, "input.keys", event.text("keys"));
                replace_setting(blank_, "input.switches",
                                fmt::format("{}", fmt::join(event.numbers("switches"), ",")));
            }
        }
    }

    static void replace_setting(Trial& trial, const std::string& key, const std::string& value) {
        std::erase_if(trial.settings,
                      [&](const std::string& setting) { return setting.starts_with(key + "="); });
        trial.settings.push_back(key + "=" + value);
    }

    /// If `timed`, waits keep the commands as far apart as they were. Those are lines of their
    /// own, so the shrinker need not keep commands merely to let time pass.
    Trial replay(UnitSet units, std::size_t most, bool timed) const {
        std::vector<PastCommand> kept;
        std::ranges::copy_if(history_, std::back_inserter(kept),
                             [&](const PastCommand& past) { return units[past.operation.unit]; });
        LineWriter writer;
        std::uint64_t lead = 0; // how far the old run's clock is ahead of the new one's
        const auto wait_until = [&](std::uint64_t attocycle, std::uint64_t needed) {
            const std::uint64_t ready = lead + writer.address() + needed;
            if (timed && attocycle > ready) {
                writer.wait(static_cast<std::uint32_t>(attocycle - ready)).end_line();
            }
        };
        for (const PastCommand& past : std::span(kept).last(std::min(most, kept.size()))) {
            if (past.operation.calculates()) {
                writer.data(past.temp).select({temp_unit, code_of("TMP_WR")}).pulse().end_line();
            }
            LineWriter trying;
            write_command(trying, past);
            wait_until(past.attocycle, trying.address() - 1);
            write_command(writer, past);
            lead = past.attocycle - (writer.address() - 1);
        }
        wait_until(attocycles_, 0);
        writer.read_bus();
        Trial candidate = blank_;
        candidate.max_steps = writer.address();
        candidate.lines = writer.take_lines();
        return candidate;
    }

    static void write_command(LineWriter& writer, const PastCommand& past) {
        const bool has_junk = past.wires != past.operation.code;
        writer.data(past.data, past.operation.data_bits());
        writer.select(past.operation, has_junk ? std::optional(past.wires) : std::nullopt);
        writer.pulse().end_line();
    }

    Trial blank_;
    std::vector<PastCommand> history_;
    std::uint64_t attocycles_ = 0;
};

} // namespace

std::vector<Trial> rewrite_commands(const Trial& trial, const Image& /*image*/,
                                    const Config& config, ByteSpan records) {
    return Rewriter(trial, config, records).candidates();
}

} // namespace oddcore::attowpu
