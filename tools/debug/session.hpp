#pragma once

#include "oddcore/debugger/debugger.hpp"
#include "oddcore/tools/cli/launch.hpp"
#include "oddcore/tools/cli/run_files.hpp"

#include <set>

namespace oddcore::debug {

/// The program that the options name, on their engine, under a debugger.
class Session {
public:
    using FollowerMaker = std::function<Followers(const cli::Launch& launch)>;

    /// It makes a model, so there can be one in a process. With `may_idle`, a program that waits
    /// for a key stops as idle. The options must outlive it.
    Session(const cli::Options& options, bool may_idle, FollowerMaker make_followers = nullptr);

    // reload() replaces these two.
    cli::Launch& launch() { return subject_->launch; }
    Debugger& debugger() { return *subject_->debugger; }

    const std::string& engine_name() const { return engine_name_; }

    /// Reads the program and its settings again, and starts it with the same breakpoints. Returns
    /// the reason for each that no longer fits. If reading throws, the old program stays as it is.
    std::vector<std::string> reload();
    /// To the first step, with every change and all typed input forgotten.
    void restart();
    /// No file that the session writes may replace it. Throws FileError if an option names it so.
    void protect_script(const std::filesystem::path& file);
    /// Throws Error unless the engine is the model.
    void save_snapshot(const std::filesystem::path& file);
    /// Writes a file that may replace none of the program's.
    void save_file(const std::filesystem::path& file, std::string_view bytes) const;
    /// Writes the files that the options name, as a run from the first step to this one would.
    cli::ExitStatus finish();

private:
    struct Subject {
        explicit Subject(const cli::Options& options);

        OutputFiles outputs;
        cli::Launch launch;
        InputLog first_input = launch.input;
        OutputFile* json = nullptr;
        std::optional<cli::RunFiles> files;
        std::optional<cli::BackedFile> backed_file;
        std::optional<Debugger> debugger;
    };

    void start(Subject& subject);

    const cli::Options& options_;
    bool may_idle_;
    FollowerMaker make_followers_;
    std::string engine_name_;
    std::set<std::filesystem::path> scripts_;
    std::unique_ptr<Subject> subject_;
    std::unique_ptr<Engine> engine_;
};

} // namespace oddcore::debug
