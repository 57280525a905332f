#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/random/bins.hpp"
#include "oddcore/random/random.hpp"
#include "oddcore/support/config.hpp"

#include <memory>

namespace oddcore {

/// A program with all its inputs. It is text, so that a failure has source lines and can be saved.
struct Trial {
    /// In the machine's first language. The shrinker keeps the preamble, and tries to drop any of
    /// the lines. So a line should hold one instruction, command, datum or label.
    std::string preamble;
    std::vector<std::string> lines;
    std::vector<std::string> settings; ///< Each as for --set.
    std::string input;                 ///< For the console.
    /// The contents of other input files, by the settings that name them.
    std::map<std::string, std::string> files;
    std::uint64_t max_steps = 0;

    std::string source() const;
};

/// Sorts the steps on which model and RTL agreed into bins. Its constructor declares them all.
class CoverageModel {
public:
    virtual ~CoverageModel() = default;

    /// A new program starts from reset.
    virtual void start(const Image& image, const Config& config) = 0;
    virtual void observe(ByteSpan records) = 0;

    Bins bins;
};

struct Tailor;

/// All that `oddcore fuzz` knows of a machine, apart from its description.
struct Randomizer {
    /// It must assemble. The campaign adds rtl.seed and rtl.wait_percent.
    Trial (*make_trial)(Random& random);
    std::unique_ptr<CoverageModel> (*make_coverage)();
    /// Optional. Other trials that may fail as this one does and are easier to shrink, such as its
    /// last steps without their loops. `records` are the model's, from reset to the wrong step.
    /// The likeliest to be short come first. Those that do not assemble or fail are passed over.
    std::vector<Trial> (*rewrite)(const Trial& trial, const Image& image, const Config& config,
                                  ByteSpan records) = nullptr;
    /// Optional. Subsets and directed programs need it.
    const Tailor* tailor = nullptr;
};

} // namespace oddcore
