#include "screen.hpp"

#include "oddcore/support/spawn.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstring>
#include <thread>

#include <fcntl.h>
#include <sys/wait.h>

namespace oddcore::test {
namespace {

std::string first_line(const std::string& text) {
    return text.substr(0, text.find('\n'));
}

} // namespace

void await(const std::string& what, const std::function<bool()>& has_happened) {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 60s;
    while (!has_happened()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("waited in vain for " + what);
        }
        std::this_thread::sleep_for(20ms);
    }
}

Screen::Process::~Process() {
    if (id != 0) {
        kill(id, SIGTERM);
        wait();
    }
}

int Screen::Process::wait() {
    int status = 0;
    waitpid(std::exchange(id, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

pid_t Screen::start(const std::string& command, const std::string& log) const {
    const Descriptor file(
        open(box_.path(log).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
    return spawn({"/bin/sh", "-c", "exec env " + command},
                 {box_.path(), box_.path(), {}, file.number(), file.number()});
}

Screen::Screen(const Sandbox& box, const std::string& arguments, const std::string& environment)
    : box_(box) {
    box.write("display", "");
    server_.id = start("Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset -fbdir . "
                       "3>display",
                       "server.log");
    await("Xvfb", [&] { return box.read("display").ends_with('\n'); });
    display_ = "DISPLAY=:" + first_line(box.read("display"));
    // D-Bus and the libraries that SDL unloads leak, and an unloaded one has no name to suppress.
    panel_.id = start(
        fmt::format("LSAN_OPTIONS=detect_leaks=0 {} {} {} panel {}", display_, environment,
                    first_line(box.run("printf %q \"$(command -v oddcore)\"").out), arguments),
        "panel.log");
    await("the panel's window", [&] {
        if (waitpid(panel_.id, nullptr, WNOHANG) != 0) {
            panel_.id = 0;
            throw std::runtime_error("the panel ended: " + box.read("panel.log"));
        }
        window_ = first_line(xdotool("search --onlyvisible --name ' - oddcore$'").out);
        return !window_.empty();
    });
    send("windowfocus --sync " + window_);
}

Screen::~Screen() = default;

Finished Screen::xdotool(const std::string& words) const {
    return box_.run(fmt::format("{} xdotool {}", display_, words));
}

void Screen::send(const std::string& events) const {
    if (const Finished finished = xdotool(events); finished.status != 0) {
        throw std::runtime_error("xdotool failed: " + finished.err);
    }
}

void Screen::click(const Area& area) const {
    send(fmt::format("mousemove {} {} click 1", (area.left + area.right) / 2,
                     (area.top + area.bottom) / 2));
}

std::string Screen::title() const {
    return first_line(xdotool("getwindowname " + window_).out);
}

void Screen::await_title(const std::string& part) const {
    await("a title with " + part, [&] { return title().find(part) != std::string::npos; });
}

/// Xvfb keeps its screen in a file of the XWD format, whose header has big-endian numbers.
std::optional<Area> Screen::find(std::uint32_t colour) const {
    const std::string file = box_.read("Xvfb_screen0");
    const auto field = [&](std::size_t index) {
        int value = 0;
        for (const char byte : file.substr(4 * index, 4)) {
            value = value << 8U | static_cast<std::uint8_t>(byte);
        }
        return value;
    };
    const int width = field(4);
    const int height = field(5);
    const int line_bytes = field(12);
    const char* pixels = file.data() + file.size() - std::ptrdiff_t{line_bytes} * height;
    Area area{width, height, 0, 0};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            std::uint32_t pixel = 0;
            std::memcpy(&pixel, pixels + y * line_bytes + x * 4, sizeof pixel);
            if ((pixel & 0xFFFFFFU) == colour) {
                area = {std::min(area.left, x), std::min(area.top, y), std::max(area.right, x + 1),
                        y + 1};
            }
        }
    }
    return area.right != 0 ? std::optional(area) : std::nullopt;
}

Finished Screen::quit() {
    send("key ctrl+q");
    return {panel_.wait(), "", box_.read("panel.log")};
}

} // namespace oddcore::test
