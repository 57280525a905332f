#include "oddcore/tools/panel/toolbar.hpp"

#include "oddcore/tools/panel/widgets.hpp"

#include <fmt/format.h>

#include <cmath>

namespace oddcore::panel {
namespace {

struct Action {
    const char* name;
    SDL_Keycode key;
    const char* help;
    void (*perform)(Driver& driver);
    bool (*exists)(const DebugSupport& support) = nullptr;

    bool is_for(Driver& driver) const {
        return exists == nullptr || exists(driver.inspector().support());
    }
};

template <Motion::Unit unit, bool backward = false>
void move_once(Driver& driver) {
    driver.move({unit, 1, backward});
}

constexpr std::array actions{
    Action{"Run", SDLK_F5, "Run, or pause",
           [](Driver& driver) { driver.is_running() ? driver.pause() : driver.run(); }},
    Action{"Back", SDLK_F6, "Undo one instruction", move_once<Motion::steps, true>},
    Action{"Step", SDLK_F7, "Do one instruction", move_once<Motion::steps>},
    Action{"Line", SDLK_F8, "Run to the next source line, over calls",
           move_once<Motion::lines_over>},
    Action{"Command", SDLK_F9, "Run through a unit's next command", move_once<Motion::commands>,
           [](const DebugSupport& support) { return support.runs_command != nullptr; }},
    Action{"Reset", SDLK_F2, "Go to the start", [](Driver& driver) { driver.reset(); }},
    Action{"Reload", SDLK_F3, "Read the program again, and go to its start",
           [](Driver& driver) { driver.reload(); }},
};

std::string speed_text(double speed, const Pace& pace) {
    if (speed == full_speed) {
        return "full speed";
    }
    const std::string number = speed >= 999'500 ? fmt::format("{:.3g} M", speed / 1e6)
                               : speed >= 100   ? fmt::format("{:.0f}", speed)
                                                : fmt::format("{:.2g}", speed);
    return fmt::format("{} {}/s", number, pace.ticks);
}

void draw_speed_control(Driver& driver) {
    const auto preset = [&](const char* name, double speed) {
        driver.speed = ImGui::RadioButton(name, driver.speed == speed) ? speed : driver.speed;
        tooltip(speed_text(speed, driver.pace));
        ImGui::SameLine();
    };
    preset("Slow", driver.pace.slow);
    if (driver.pace.real) {
        preset("Real", *driver.pace.real);
    }
    preset("Full", full_speed);

    constexpr float top = 8;
    float decades = std::min(static_cast<float>(std::log10(driver.speed)), top);
    ImGui::SetNextItemWidth(std::min(ImGui::GetContentRegionAvail().x, characters(40)));
    if (ImGui::SliderFloat("##speed", &decades, 0, top,
                           speed_text(driver.speed, driver.pace).c_str(),
                           ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
        driver.speed = decades == top ? full_speed : std::pow(10.0, decades);
    }
}

} // namespace

void draw_toolbar(Driver& driver) {
    for (const Action& action : actions) {
        if (!action.is_for(driver)) {
            continue;
        }
        const bool toggles = action.key == SDLK_F5;
        const std::string name =
            fmt::format("{:<{}} {}###{}", toggles && driver.is_running() ? "Pause" : action.name,
                        toggles ? 5 : 1, SDL_GetKeyName(action.key), action.name);
        if (ImGui::Button(name.c_str())) {
            action.perform(driver);
        }
        tooltip(action.help);
        ImGui::SameLine();
    }
    ImGui::SameLine(0, characters(3));
    draw_speed_control(driver);
}

bool press_shortcut(Driver& driver, SDL_Keycode key) {
    const auto* action = std::ranges::find(actions, key, &Action::key);
    if (action == actions.end() || !action->is_for(driver)) {
        return false;
    }
    action->perform(driver);
    return true;
}

std::string_view condition_of(Driver& driver) {
    if (const std::optional<Stop> stop = driver.timeline().stop()) {
        return stop == Stop::halt ? "halted" : "stopped";
    }
    return driver.waits_for_input() ? "waiting" : driver.is_running() ? "running" : "paused";
}

float status_height(const Driver& driver) {
    constexpr std::ptrdiff_t most_lines = 9;
    const std::ptrdiff_t lines = std::min(std::ranges::count(driver.message, '\n') + 1, most_lines);
    return static_cast<float>(lines) * ImGui::GetTextLineHeight() + characters(0.6);
}

void draw_status(Driver& driver) {
    ImGui::BeginChild("status", {0, 0}, false);
    text(fmt::format("{:<8}", condition_of(driver)),
         driver.moves() ? colours::green : colours::amber);
    ImGui::SameLine();
    text(fmt::format("{}, step {}", driver.session.engine_name(), driver.timeline().step()));
    if (driver.measured_speed() > 0) {
        ImGui::SameLine(0, 0);
        text(", " + speed_text(driver.measured_speed(), driver.pace));
    }
    ImGui::SameLine(0, characters(3));
    wrapped_text(driver.message, driver.message_is_error ? colours::red : colours::amber);
    ImGui::EndChild();
}

} // namespace oddcore::panel
