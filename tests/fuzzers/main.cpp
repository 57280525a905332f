// fuzz_parser --target=NAME [--cpu-seconds=N] [--hang-seconds=N] [libFuzzer's options] [PATH...]
//
// libFuzzer leaves options with two dashes alone. Its own limits count wall time, which says
// little on a busy machine, so the length of a run and a hang are both judged here.

#include "oddcore/support/words.hpp"
#include "seeds.hpp"
#include "target.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <ctime>

#include <sanitizer/lsan_interface.h>
#include <sys/time.h>
#include <unistd.h>

namespace oddcore::fuzzers {
namespace {

namespace fs = std::filesystem;

/// The assemblers' limits allow an input a few seconds, and this build is about 40 times slower.
constexpr std::uint64_t usual_hang_seconds = 300;

FuzzTarget chosen;
fs::path scratch;
std::optional<std::uint64_t> seconds_to_run;
std::uint64_t hang_seconds = 0;
std::vector<std::string> arguments;

std::vector<FuzzTarget> all_targets() {
    std::vector<FuzzTarget> all = assembler_targets();
    all.insert(all.end(), {image_target(), tape_target(), configuration_target()});
    return all;
}

std::string_view option(std::string_view prefix) {
    for (const std::string_view argument : arguments) {
        if (argument.starts_with(prefix)) {
            return argument.substr(prefix.size());
        }
    }
    return {};
}

/// Without a valid name, lists the targets and exits.
FuzzTarget target_named(std::string_view name) {
    const std::vector<FuzzTarget> all = all_targets();
    if (const auto found = std::ranges::find(all, name, &FuzzTarget::name); found != all.end()) {
        return *found;
    }
    if (!name.empty()) {
        fmt::print(stderr, "there is no target '{}'\n", name);
    }
    for (const FuzzTarget& target : all) {
        fmt::print("{}\n", target.name);
    }
    std::exit(name.empty() ? 0 : 2);
}

/// libFuzzer's own paths may be relative, so it gets its working folder back.
class InScratchFolder {
public:
    InScratchFolder() { fs::current_path(scratch); }
    ~InScratchFolder() { fs::current_path(before_); }

private:
    fs::path before_ = fs::current_path();
};

void prepare_folders() {
    const fs::path home = fs::path(ODDCORE_FUZZ_FOLDER) / "targets" / chosen.name;
    const fs::path seeds = home / "seeds";
    scratch = home / "scratch";
    for (const fs::path& folder : {scratch, seeds}) {
        fs::remove_all(folder);
        fs::create_directories(folder);
    }
    const InScratchFolder inside;
    std::size_t number = 0;
    for (const std::string& input : chosen.prepare()) {
        save(seeds / std::to_string(++number), input);
    }
}

void report_hang(int /*signal*/) {
    constexpr std::string_view text = "hang: one input has used up its processor time\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
    std::abort(); // libFuzzer then prints the stack and saves the input
}

void set_hang_timer(std::uint64_t seconds) {
    const itimerval timer{.it_value = {.tv_sec = static_cast<std::time_t>(seconds)}};
    setitimer(ITIMER_PROF, &timer, nullptr);
}

void stop_if_time_is_spent() {
    const auto spent = static_cast<std::uint64_t>(std::clock() / CLOCKS_PER_SEC);
    if (seconds_to_run && spent >= *seconds_to_run) {
        seconds_to_run.reset();
        __lsan_do_leak_check(); // libFuzzer leaves without the usual one
        std::raise(SIGUSR1);    // asks it to stop
    }
}

} // namespace

extern "C" int LLVMFuzzerInitialize(int* count, char*** values) {
    arguments.assign(*values, *values + *count);
    chosen = target_named(option("--target="));
    seconds_to_run = parse_digits(option("--cpu-seconds="), 10);
    hang_seconds = parse_digits(option("--hang-seconds="), 10).value_or(usual_hang_seconds);
    prepare_folders();
    std::signal(SIGPROF, report_hang);

    // These come first, so that the command line overrides them.
    arguments.insert(arguments.begin() + 1,
                     {"-timeout=0", "-report_slow_units=1000000",
                      fmt::format("-max_len={}", chosen.longest_input),
                      fmt::format("-dict={}/tests/fuzzers/dictionaries/{}.dict", ODDCORE_REPOSITORY,
                                  chosen.name)});
    static std::vector<char*> pointers;
    pointers.reserve(arguments.size());
    for (std::string& argument : arguments) {
        pointers.push_back(argument.data());
    }
    *count = static_cast<int>(pointers.size());
    *values = pointers.data();
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    stop_if_time_is_spent();
    const InScratchFolder inside;
    set_hang_timer(hang_seconds);
    chosen.run({reinterpret_cast<const char*>(data), size});
    set_hang_timer(0);
    return 0;
}

} // namespace oddcore::fuzzers
