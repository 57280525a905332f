#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/tools/panel/attowpu_keyboard.hpp"
#include "oddcore/tools/panel/speaker.hpp"
#include "oddcore/tools/panel/view.hpp"
#include "oddcore/tools/panel/widgets.hpp"
#include "oddcore/tools/panel/window.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace oddcore::panel {
namespace {

using namespace attowpu;

/// No engine shows them, but they follow from the script and from what the operator did.
Inputs inputs_now(Driver& driver) {
    InputScript script(driver.session.launch().config);
    for (const Timeline::Operation& operation : driver.timeline().operations()) {
        script.operate(operation.step, operation.control, operation.value);
    }
    return script.after(driver.timeline().step());
}

void draw_wires(std::uint64_t bus) {
    const std::uint32_t unit = address_bus.read(bus);
    const UnitKind* kind = unit < unit_kinds.size() ? &unit_kinds.at(unit) : nullptr;
    const std::array<std::string_view, buses.size()> meanings{
        kind != nullptr ? kind->name : "",
        kind != nullptr ? kind->command_name(kind->code_in(command_wires.read(bus))) : ""};
    const std::array<std::vector<unsigned>, buses.size()> groups{
        {{8}, {7, 1}, {8, 8, 8, 8}, {7, 8, 1}}};
    heading("Wires");
    for (std::size_t i = 0; i < buses.size(); ++i) {
        label(buses.at(i).name, 5);
        BitRow{groups.at(i)}.lamps(buses.at(i).read(bus));
        ImGui::SameLine();
        text(fmt::format("{:0{}X}  {}", buses.at(i).read(bus), buses.at(i).count / 4,
                         meanings.at(i)));
    }
}

void draw_text_display(const nlohmann::ordered_json& rows) {
    heading("Text display");
    ImGui::PushStyleColor(ImGuiCol_ChildBg, IM_COL32(16, 36, 24, 255));
    const ImVec2 padding = ImGui::GetStyle().WindowPadding;
    ImGui::BeginChild("text",
                      {characters(text_columns) + 2 * padding.x,
                       4 * ImGui::GetTextLineHeightWithSpacing() + 1.5F * padding.y},
                      true, ImGuiWindowFlags_NoScrollbar);
    for (const nlohmann::ordered_json& row : rows) {
        text(row.get<std::string>(), colours::green);
    }
    ImGui::EndChild();
    ImGui::PopStyleColor();
}

void draw_leds(const nlohmann::ordered_json& rows) {
    heading("LEDs");
    BitRow row = BitRow::of_bytes(32, colours::red);
    row.pitch = characters(1.25);
    for (const nlohmann::ordered_json& leds : rows) {
        row.lamps(leds);
    }
}

void draw_switches(Driver& driver, const Inputs& inputs) {
    heading("Switches");
    BitRow row = BitRow::of_bytes(32, colours::green);
    row.pitch = characters(1.25);
    for (std::size_t i = 0; i < switch_controls.size(); ++i) {
        if (const auto changed =
                row.switches(switch_controls.at(i).data(), inputs.switches.at(i))) {
            driver.attempt([&] { driver.timeline().operate(switch_controls.at(i), *changed); });
        }
    }
}

/// Each unit that has had a command.
void draw_units(Driver& driver) {
    heading("Units, after their last commands");
    std::vector<std::pair<std::string, std::string>> units;
    for (const Register& each : driver.inspector().registers()) {
        const std::size_t dot = each.name.find('.');
        if (dot == std::string::npos || !each.value) {
            continue;
        }
        if (units.empty() || units.back().first != each.name.substr(0, dot)) {
            units.emplace_back(each.name.substr(0, dot), "");
        }
        units.back().second += fmt::format("{}={:X} ", each.name.substr(dot + 1), *each.value);
    }
    const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    for (const auto& [name, values] : units) {
        const float width = characters(static_cast<double>(name.size() + values.size() + 2));
        if (name != units.front().first && ImGui::GetItemRectMax().x + width < right) {
            ImGui::SameLine();
        }
        text(name + " ", colours::faint);
        ImGui::SameLine(0, 0);
        text(values);
    }
}

class AttowpuView : public View {
public:
    Pace pace(const Config& config) const override {
        const auto hertz = static_cast<double>(config.number(keys::clock_hz));
        return {.ticks = "attocycles", .slow = 20, .real = hertz, .usual = hertz};
    }

    double width() const override { return 90; }

    void take_key(const SDL_KeyboardEvent& event) override { keyboard_.take_key(event); }

    void operate(Driver& driver) override {
        if (std::exchange(starts_seen_, driver.starts()) != driver.starts()) {
            keys_given_ = 0;
        }
        // Only a change counts, so that the scripted keys work while the operator's are up.
        const std::uint64_t keys = keyboard_.held();
        if (std::exchange(keys_given_, keys) != keys && !driver.timeline().has_stopped()) {
            driver.timeline().operate(keys_control, keys);
        }
    }

    void draw(Driver& driver) override {
        Engine& engine = driver.timeline().engine();
        const nlohmann::ordered_json state = engine.state();
        const Inputs inputs = inputs_now(driver);

        ImGui::BeginGroup();
        draw_lcd(engine, state["lcd_buffer"]);
        ImGui::EndGroup();
        ImGui::SameLine(0, characters(1.5));
        ImGui::BeginGroup();
        draw_text_display(state["text"]);
        draw_leds(state["leds"]);
        draw_switches(driver, inputs);
        draw_speaker(driver, state["speaker"].get<double>() / 4);
        ImGui::EndGroup();

        draw_wires(state["bus"]);
        ImGui::BeginGroup();
        heading("Keyboard");
        keyboard_.draw(inputs);
        ImGui::EndGroup();
        ImGui::SameLine(0, characters(2));
        ImGui::BeginGroup();
        draw_units(driver);
        ImGui::EndGroup();
    }

private:
    void draw_lcd(Engine& engine, std::uint64_t buffer) {
        heading("LCD");
        Bytes pixels(std::size_t{3} * lcd_pixels);
        engine.read_memory(lcd_memory, buffer * pixels.size(), pixels);
        const float room = ImGui::GetContentRegionAvail().x - characters(text_columns + 3.5);
        lcd_.draw(pixels, lcd_side, lcd_side * std::max(std::floor(room / lcd_side), 1.0F));
    }

    void draw_speaker(Driver& driver, double hertz) {
        if (!speaker_) {
            speaker_.emplace();
        }
        speaker_->play(driver.moves() && has_sound_ ? hertz : 0);
        heading("Speaker");
        ImGui::SameLine();
        text(fmt::format("{:<10}", hertz == 0 ? "silent" : fmt::format("{:g} Hz", hertz)));
        ImGui::SameLine();
        if (speaker_->has_device()) {
            ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
            ImGui::Checkbox("Sound", &has_sound_);
            ImGui::PopStyleVar();
        } else {
            text("no sound device", colours::faint);
        }
    }

    AttowpuKeyboard keyboard_;
    std::uint64_t keys_given_ = 0;
    unsigned starts_seen_ = 0;
    Picture lcd_;
    std::optional<Speaker> speaker_;
    bool has_sound_ = true;
};

} // namespace

std::unique_ptr<View> attowpu_view() {
    return std::make_unique<AttowpuView>();
}

} // namespace oddcore::panel
