#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace oddcore {

/// The cores that this process may use, which under a batch system may not be all there are.
std::size_t usable_cores();

/// Does tasks 0 to `count` - 1 in `jobs` child processes, since a process has only one SystemC
/// kernel. The children have no standard streams, and an exception in one becomes an Error here.
/// `take` gets each result in this process, in order, and may return false to end the work.
/// Returns false after an interrupt, when `take` has been given whatever was done by then.
bool run_in_workers(std::size_t count, std::size_t jobs,
                    const std::function<std::string(std::size_t task)>& work,
                    const std::function<bool(std::size_t task, const std::string& result)>& take);

/// A line on a terminal's standard error that each text replaces. Elsewhere it shows nothing.
class ProgressLine {
public:
    explicit ProgressLine(bool wanted);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { show(""); }

    void show(const std::string& text) const;

private:
    bool visible_;
};

} // namespace oddcore
