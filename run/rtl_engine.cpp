#include "oddcore/run/rtl_engine.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore {
namespace {

constexpr const char* wait_key = "rtl.wait_percent";
constexpr const char* seed_key = "rtl.seed";
constexpr const char* stall_key = "rtl.stall_limit";

} // namespace

std::vector<Setting> rtl_settings() {
    return {
        Setting::number(wait_key, 0, 0, 95,
                        "The share of clocks in which memory and devices keep the RTL waiting."),
        // Verilator takes a seed of 0 to mean "differently every time".
        Setting::number(seed_key, 1, 1, INT32_MAX,
                        "Seeds the wait states, and the state that the RTL powers up with."),
        Setting::number(stall_key, 100'000, 1, 10'000'000,
                        "RTL that retires nothing for this many clocks counts as hung."),
    };
}

Circuit& RtlEngine::power_up(const Config& config) {
    circuit_.reset();
    circuit_ = make_circuit_(static_cast<int>(config.number(seed_key)));
    clock_ = &pin_of<1>(*circuit_, "clk_i");
    clocks_ = clocks_counted_ = 0;
    noise_ = config.number(seed_key);
    wait_percent_ = config.number(wait_key);
    stall_limit_ = config.number(stall_key) * 100 / (100 - wait_percent_);
    quiet_clocks_ = 0;
    waving_ = has_stopped_ = false;
    finish_.clear();
    circuit_->watch_assertions(false);
    return *circuit_;
}

void RtlEngine::pulse_reset() {
    std::uint8_t& reset = pin_of<1>(*circuit_, "rst_i");
    reset = 1;
    settle();
    rise();
    reset = 0;
    end_reset();
}

Pause RtlEngine::stop_with(std::optional<Fault> fault) {
    if (progress().complaint) {
        return Pause::broken;
    }
    progress().fault = std::move(fault);
    return progress().fault ? Pause::fault : Pause::halt;
}

void RtlEngine::watch_after_stop(const std::function<bool()>& run_clock) {
    constexpr int clocks_watched = 16;
    has_stopped_ = true;
    for (int i = 0; i < clocks_watched && !has_finished(); ++i) {
        if (run_clock()) {
            complain("the RTL goes on after it has stopped", true);
        }
    }
    if (pin_of<1>(*circuit_, "stopped_o") == 0) {
        complain("stopped_o does not show that the RTL has stopped", true);
    }
}

void RtlEngine::archive_circuit(Archive archive) {
    std::string state = archive.restores() ? "" : circuit_->save();
    archive.text("circuit", state);
    if (state.empty()) {
        throw Error("Verilator cannot save the state of this RTL");
    }
    if (archive.restores()) {
        stop_wave();
        circuit_->restore(state);
    }
    archive.number("clocks", clocks_);
    archive.number("clocks_counted", clocks_counted_);
    archive.number("quiet_clocks", quiet_clocks_);
    archive.number("noise", noise_);
    archive.number("has_stopped", has_stopped_);
    archive.text("finish", finish_);
}

bool RtlEngine::look_and_take_back(const std::function<void()>& look) {
    const std::string state = waving_ ? "" : circuit_->save();
    const std::pair counters(clocks_, noise_);
    look();
    if (!state.empty()) {
        circuit_->restore(state);
        std::tie(clocks_, noise_) = counters;
    }
    return !state.empty();
}

void RtlEngine::start_wave(const std::filesystem::path& file) {
    waving_ = !file.empty();
    if (waving_) {
        circuit_->open_wave(file.c_str());
    }
}

void RtlEngine::stop_wave() {
    if (waving_) {
        set_clock(0); // shows the results of the last edge for half a clock
        record_wave();
        circuit_->close_wave();
        waving_ = false;
    }
}

void RtlEngine::complain(std::string text, bool stopped) {
    if (!progress().complaint) {
        progress().complaint = Complaint{progress().steps + (stopped ? 0 : 1), std::move(text)};
    }
}

void RtlEngine::complain_of_pins(std::span<const std::string> reported,
                                 std::span<const std::string> done) {
    const auto list = [](std::span<const std::string> items) {
        constexpr std::size_t most = 8;
        return items.empty()
                   ? "nothing"
                   : fmt::format("{}{}", fmt::join(items.first(std::min(items.size(), most)), " "),
                                 items.size() > most ? " ..." : "");
    };
    complain(fmt::format("the RTL's retire port reports {}, but its pins did {}", list(reported),
                         list(done)));
}

void RtlEngine::handle_failure() {
    try {
        throw;
    } catch (const CircuitFinished& finish) {
        finish_ = finish.what();
    } catch (const CircuitFailure& failure) {
        complain(failure.what(), has_stopped_);
    } catch (const DataFileError& error) {
        throw Error(error.what());
    }
}

void RtlEngine::complain_of_false_stop(std::string_view pins) {
    complain(fmt::format("{} shows a stop that has not happened{}", pins,
                         progress().steps == 0 && clocks_ > 2
                             ? ", or the RTL never retires: retire_valid_o has not been high"
                             : ""));
}

void RtlEngine::complain_of_hang() {
    if (progress().steps == 0 && !progress().inside_step) {
        complain(fmt::format("the RTL never retires: retire_valid_o stayed low for {} clocks after "
                             "reset ({}); a core without a retire port needs a project file, which "
                             "'oddcore rtl init' writes",
                             stall_limit_, stall_key));
    }
    complain(fmt::format("the RTL hangs: it retired nothing for {} clocks ({})", stall_limit_,
                         stall_key));
}

} // namespace oddcore
