#pragma once

#include "oddcore/machines/registry.hpp"
#include "oddcore/run/run.hpp"
#include "oddcore/tools/cli/console_input.hpp"

#include <chrono>

namespace oddcore::cli {

/// Connects a run to the standard streams, the recorders and Ctrl-C.
class ConsoleHost : public Host {
public:
    /// The recorders get the retire records. From here on, an interrupt ends the run instead
    /// of the process.
    ConsoleHost(std::vector<Recorder*> recorders, bool show_progress);
    ConsoleHost(const ConsoleHost&) = delete;
    ConsoleHost& operator=(const ConsoleHost&) = delete;
    ~ConsoleHost() override { clear_progress(); }

    /// Without this, standard input reaches the program as raw bytes.
    void decode_input_for(const Machine& machine, Encoding encoding = Encoding::detect) {
        input_.emplace(machine, "standard input", encoding);
    }

    void print(std::string_view output) override;
    void trace(ByteSpan records) override;
    void read_input(InputLog& input) override;
    bool keep_going(std::uint64_t steps) override;

    /// Leaves a terminal's cursor at the start of an empty line.
    void finish();

private:
    using Clock = std::chrono::steady_clock;

    void clear_progress() noexcept;

    std::vector<Recorder*> recorders_;
    std::optional<ConsoleInput> input_;
    bool show_progress_;
    bool output_is_terminal_;
    bool progress_visible_ = false;
    bool line_is_open_ = false;
    Clock::time_point next_progress_;
};

} // namespace oddcore::cli
