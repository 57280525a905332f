#pragma once

#include "oddcore/run/run.hpp"

#include <string>
#include <vector>

namespace oddcore::test {

/// The machine's one model in this process.
Engine& model_of(const Machine& machine);

/// The defaults, changed by `key=value` assignments.
Config configured(const Machine& machine, const std::vector<std::string>& assignments);

/// Keeps all that a run gives it, and hands out its input one byte at a time.
class RecordingHost : public Host {
public:
    explicit RecordingHost(std::string input = {}) : input_(std::move(input)) {}

    void print(std::string_view text) override { output += text; }
    void trace(ByteSpan batch) override {
        records.insert(records.end(), batch.begin(), batch.end());
    }
    void read_input(InputLog& log) override;

    std::string output;
    Bytes records;

private:
    std::string input_;
};

/// All that can be seen of a finished run.
struct Outcome {
    RunResult result;
    std::string output;
    std::size_t input_consumed = 0;
    Bytes records;
    std::vector<Bytes> memories;

    template <class Record>
    std::vector<Record> records_as() const {
        std::vector<Record> all;
        for_each_record<Record>(records, [&](const Record& record) { all.push_back(record); });
        return all;
    }
};

struct Setup {
    std::string input;
    std::vector<std::string> settings;
    std::uint64_t max_steps = 1'000'000;
};

/// The outcomes on the model, on the RTL, and in lockstep with wait states, each with its name.
/// Fails the test if lockstep finds a mismatch.
std::vector<std::pair<std::string, Outcome>> run_everywhere(const Machine& machine,
                                                            const Image& image, const Setup& setup);

} // namespace oddcore::test
