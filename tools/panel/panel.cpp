#include "oddcore/tools/panel/panel.hpp"

#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/panel/code_pane.hpp"
#include "oddcore/tools/panel/state_pane.hpp"
#include "oddcore/tools/panel/toolbar.hpp"
#include "oddcore/tools/panel/view.hpp"
#include "oddcore/tools/panel/window.hpp"

#include <fmt/format.h>

namespace oddcore::panel {
namespace {

std::unique_ptr<View> view_of(const Machine& machine) {
    const std::map<std::string_view, std::unique_ptr<View> (*)()> makers{
        {"attowpu", attowpu_view}, {"odra", odra_view}, {"letters", letters_view}};
    const auto make = makers.contains(machine.name) ? makers.at(machine.name) : console_view;
    return make();
}

double chosen_speed(const cli::Options& options, const Pace& pace) {
    const std::map<std::string_view, std::optional<double>> named{
        {"", pace.usual}, {"slow", pace.slow}, {"real", pace.real}, {"full", full_speed}};
    if (const auto found = named.find(options.speed); found != named.end()) {
        if (!found->second) {
            throw UsageError(fmt::format("{} has no real speed; give --speed a number of steps",
                                         cli::chosen_machine(options).name));
        }
        return *found->second;
    }
    const std::uint64_t ticks = parse_digits(options.speed, 10).value_or(0);
    if (ticks == 0) {
        throw UsageError(fmt::format("--speed is slow, real, full or a number of {} a second, "
                                     "not {}",
                                     pace.ticks, in_quotes(options.speed)));
    }
    return static_cast<double>(ticks);
}

float chosen_zoom(const cli::Options& options) {
    const std::uint64_t percent = options.zoom.value_or(100);
    if (percent < 50 || percent > 400) {
        throw UsageError("--zoom is from 50 to 400");
    }
    return static_cast<float>(percent) / 100;
}

/// The whole window's contents.
class Panel {
public:
    Panel(Driver& driver, View& view) : driver_(driver), view_(view) {}

    bool has_quit() const { return has_quit_; }

    void take_key(const SDL_KeyboardEvent& event) {
        const bool is_down = event.type == SDL_KEYDOWN;
        const bool with_control = (event.keysym.mod & KMOD_CTRL) != 0;
        has_quit_ = has_quit_ || (is_down && with_control && event.keysym.sym == SDLK_q);
        if (!is_down || (!press_shortcut(driver_, event.keysym.sym) && !with_control &&
                         !ImGui::GetIO().WantTextInput)) {
            view_.take_key(event);
        }
    }

    void advance(double seconds) {
        // A reload may have changed the clock.
        const Pace pace = view_.pace(driver_.session.launch().config);
        if (pace.real && driver_.speed == driver_.pace.real) {
            driver_.speed = *pace.real;
        }
        driver_.pace = pace;
        const bool has_worked = driver_.attempt([&] {
            view_.operate(driver_);
            driver_.pass_time(seconds);
        });
        if (!has_worked) {
            driver_.pause();
        }
    }

    void draw() {
        ImGui::SetNextWindowPos({0, 0});
        ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
        ImGui::Begin("panel", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
        draw_toolbar(driver_);
        ImGui::Separator();
        ImGui::BeginChild("body",
                          {0, -status_height(driver_) - ImGui::GetStyle().ItemSpacing.y * 2});
        ImGui::BeginChild(
            "machine", {std::min(characters(view_.width()), ImGui::GetWindowWidth() * 0.62F), 0});
        view_.draw(driver_);
        ImGui::EndChild();
        ImGui::SameLine(0, characters(1.5));
        draw_debugger();
        ImGui::EndChild();
        ImGui::Separator();
        draw_status(driver_);
        ImGui::End();
    }

private:
    void draw_debugger() {
        ImGui::BeginChild("debugger");
        ImGui::BeginChild("code", {0, ImGui::GetWindowHeight() * 0.52F}, true);
        code_.draw(driver_, view_.address_under_way().value_or(driver_.inspector().counter()));
        ImGui::EndChild();
        registers_.draw(driver_);
        ImGui::BeginChild("memory", {0, 0}, true);
        memory_.draw(driver_);
        ImGui::EndChild();
        ImGui::EndChild();
    }

    Driver& driver_;
    View& view_;
    CodePane code_;
    RegisterPane registers_;
    MemoryPane memory_;
    bool has_quit_ = false;
};

void operate_until_closed(Driver& driver, View& view, float zoom) {
    const std::string name = printable(driver.session.launch().program.path.filename().native());
    Window window(name, zoom);
    note_interrupts();
    Panel panel(driver, view);
    while (!window.is_closed() && !panel.has_quit() && !was_interrupted()) {
        panel.advance(window.begin_frame(
            driver.moves(), [&](const SDL_KeyboardEvent& event) { panel.take_key(event); }));
        panel.draw();
        window.end_frame();
        const std::string step = fmt::format(" at step {}", driver.timeline().step());
        window.set_title(fmt::format("{}: {}{} - oddcore", name, condition_of(driver),
                                     driver.moves() ? "" : step));
    }
}

} // namespace

cli::ExitStatus show_panel(const cli::Options& options) {
    const float zoom = chosen_zoom(options);
    std::unique_ptr<View> view = view_of(cli::chosen_machine(options));
    // A program that waits for a key is not idle, since the operator may press one.
    debug::Session session(options, false, [&](const cli::Launch&) { return view->followers(); });
    Driver driver(session, view->pace(session.launch().config));
    driver.speed = chosen_speed(options, driver.pace);
    for (const std::string& place : options.breakpoints) {
        session.debugger().breakpoints.add(place);
    }
    if (!options.paused) {
        driver.run_from_start();
    }
    operate_until_closed(driver, *view, zoom);
    view.reset(); // or its speaker would sound on during a replay
    const cli::ExitStatus status = session.finish();
    return was_interrupted() ? cli::exit_interrupt : status;
}

} // namespace oddcore::panel
