#pragma once

#include "oddcore/machines/registry.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/tools/cli/main.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace oddcore {
struct UserCore;
} // namespace oddcore

namespace oddcore::cli {

enum class TapeAction { encode, decode, convert, show };

/// The command line. An option that was not given is empty.
struct Options {
    ExitStatus (*action)(const Options& options) = nullptr;

    std::string called_as; ///< The path that oddcore was started by.

    std::string file;
    std::string machine;
    std::string encoding;
    std::vector<std::string> include_folders;
    std::vector<std::string> tapes;
    std::string board;
    std::string config;
    std::vector<std::string> assignments;

    std::string output;
    std::string format = "native";
    std::string memory;
    bool pad = false;
    std::string listing;
    std::string symbols;

    TapeAction tape_action = TapeAction::show;
    bool with_words = false;

    std::vector<std::string> programs;
    std::string csv;
    std::string html;
    std::string plot;
    std::string grid;
    std::vector<std::string> variations;
    std::string shard;
    std::vector<std::string> check_inputs;
    std::optional<std::uint64_t> top;
    std::optional<std::uint64_t> jobs;
    std::optional<std::uint64_t> seed;

    std::optional<std::uint64_t> count;
    std::optional<std::uint64_t> failures;
    std::optional<std::uint64_t> shrink_seconds;
    std::string junit;
    std::string coverage;
    bool keep = false;
    std::vector<std::string> only_operations;
    std::vector<std::string> excluded_operations;
    bool no_faults = false;
    bool list_operations = false;
    bool until_covered = false;

    std::string only;
    std::string arguments;
    std::optional<std::uint64_t> fuzz_count;
    std::optional<std::uint64_t> proof_seconds;
    std::optional<std::uint64_t> min_score;
    bool check_proofs = false;
    bool show = false;

    std::string port;
    std::string link;
    std::string programmer;
    std::optional<std::uint64_t> timeout;

    bool lockstep = false;
    std::string engine;
    std::string rtl;
    bool force = false;
    std::optional<std::uint64_t> max_steps;
    std::string input;
    std::string json;
    std::string trace;
    std::string wave;
    std::string mismatch_wave;
    std::vector<std::string> dumps;
    bool quiet = false;
    bool realtime = false;
    /// Those of the machines' own options that were given, each with its value.
    std::map<std::string, std::string, std::less<>> machine_options;

    std::string save_state;
    std::string load_state;

    /// For the debugger, in the order given: a command, or with `is_file` the name of a script.
    struct DebuggerInput {
        bool is_file = false;
        std::string text;
    };
    std::vector<DebuggerInput> debugger_inputs;
    bool batch = false;
    std::vector<std::string> arguments_given; ///< The whole command line.

    std::string speed;
    bool paused = false;
    std::vector<std::string> breakpoints;
    std::optional<std::uint64_t> zoom;

    /// These go with --rtl.
    std::string rtl_top;
    std::vector<std::string> defines;
    std::vector<std::string> parameters;
    std::vector<std::string> plusargs;
    std::vector<std::string> dpi_sources;
    std::vector<std::string> verilator_options;
    std::string level;
    mutable std::shared_ptr<const UserCore> core; ///< Once chosen_core() has read it.
};

/// Every `count`th item of some work, from `first` on.
struct Shard {
    std::uint64_t first = 0;
    std::uint64_t count = 1;

    std::uint64_t size_of(std::uint64_t all) const {
        return all > first ? (all - first - 1) / count + 1 : 0;
    }
    std::uint64_t item(std::uint64_t index) const { return first + index * count; }
};

Shard chosen_shard(const Options& options);
std::size_t job_count(const Options& options);
const Machine& chosen_machine(const Options& options);
Encoding chosen_encoding(const Options& options);
AssemblyOptions assembly_options(const Options& options);

/// The defaults, then the project file of --rtl, --board, --config, each --set, and the options
/// that stand for a key.
Config read_config(const Options& options, const Machine& machine);

/// The same over other defaults.
void apply_settings(const Options& options, const Machine& machine, Config& config);

/// Reads the program and shows its warnings. No output may then replace any file that was read.
Program read_program(const Options& options, FileRole role, const Config& config,
                     OutputFiles& outputs);

/// The same for a program that is to run. It attaches the files that the configuration names.
Program read_runnable_program(const Options& options, Config& config, OutputFiles& outputs,
                              std::optional<BackedMemory>& backed);

/// The second half of that.
std::optional<BackedMemory> attach_named_files(const Options& options, Image& image, Config& config,
                                               OutputFiles& outputs);

/// --input, or else the scripted input, or else standard input as the program asks for it.
InputLog initial_input(const Options& options, const Config& config);

/// On standard error, even with --quiet. Each is given once, however often its cause is read.
void warn(const std::vector<Message>& warnings);
void warn(std::string text);

/// A file of settings, with its warnings.
TextFile read_yaml(const Options& options, const std::filesystem::path& path);

/// For a format that has no place for the image's start address.
void warn_of_lost_start(const Image& image, const std::filesystem::path& file);
/// write_image(), with that warning where it is due.
void save_image(const Machine& machine, const Image& image, OutputFile& file);

/// To the file that -o names, or else to standard output.
void write_text(const Options& options, std::string_view text, OutputFiles& outputs);

/// Throws UsageError, listing the memories, if there is none of that name.
std::size_t memory_named(std::string_view name, std::span<const MemoryShape> memories);

} // namespace oddcore::cli
