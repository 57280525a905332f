#pragma once

#include "helpers/sandbox.hpp"

#include <functional>
#include <optional>
#include <vector>

#include <sys/types.h>

namespace oddcore::test {

struct Area {
    int left = 0;
    int top = 0;
    int right = 0; ///< Just past it, as is `bottom`.
    int bottom = 0;
};

/// Waits for up to a minute, and throws if that was in vain.
void await(const std::string& what, const std::function<bool()>& has_happened);

/// A virtual X display of the test's own, with `oddcore panel` on it.
class Screen {
public:
    /// `environment` and `arguments` are words for the shell.
    Screen(const Sandbox& box, const std::string& arguments,
           const std::string& environment = "SDL_AUDIODRIVER=dummy");
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;
    ~Screen();

    /// Real key and mouse events, in xdotool's words.
    void send(const std::string& events) const;
    void click(const Area& area) const;

    std::string title() const;
    void await_title(const std::string& part) const;
    /// The smallest area with all pixels of this RRGGBB.
    std::optional<Area> find(std::uint32_t colour) const;

    /// Presses Ctrl+Q. Returns the status and the standard error.
    Finished quit();

private:
    struct Process {
        pid_t id = 0;

        ~Process();
        int wait();
    };

    pid_t start(const std::string& command, const std::string& log) const;
    Finished xdotool(const std::string& words) const;

    const Sandbox& box_;
    Process server_;
    Process panel_;
    std::string display_;
    std::string window_;
};

} // namespace oddcore::test
