#include "oddcore/isa/odra/controls.hpp"
#include "oddcore/tools/panel/console.hpp"
#include "oddcore/tools/panel/odra_drum.hpp"
#include "oddcore/tools/panel/odra_tapes.hpp"
#include "oddcore/tools/panel/view.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::panel {
namespace {

using Json = nlohmann::ordered_json;

constexpr double label_width = 5;

/// In threes from the right, as octal digits go.
BitRow octal_row(unsigned bits, ImU32 colour = colours::amber) {
    std::vector<unsigned> groups(bits / 3, 3);
    if (bits % 3 != 0) {
        groups.insert(groups.begin(), bits % 3);
    }
    return {groups, colour, characters(1.55)};
}

void draw_register(std::string_view name, std::uint64_t value, unsigned bits) {
    label(name, label_width);
    octal_row(bits).lamps(value);
    ImGui::SameLine();
    text(fmt::format("{:0{}o}", value, (bits + 2) / 3));
}

void draw_lamps(const Json& state, odra::Word instruction) {
    constexpr unsigned address_bits = 13;
    heading("Registers");
    draw_register("A", state["a"], odra::word_bits);
    draw_register("M", state["b"][7], odra::word_bits);
    draw_register("R", instruction, odra::word_bits);
    tooltip("The last instruction, after B-modification");
    for (std::size_t index = 1; index <= 6; ++index) {
        ImGui::BeginGroup();
        draw_register(fmt::format("B{}", index), state["b"][index], address_bits);
        ImGui::EndGroup();
        if (index % 2 != 0) {
            ImGui::SameLine(characters(40));
        }
    }
    draw_register("Next", state["next"], address_bits);
    ImGui::SameLine(characters(40));
    draw_register("Exp", state["exponent"].get<unsigned>() % 128, 7);
    for (const auto& [name, key] : {std::pair("U", "u"), {"Z", "z"}, {"V", "v"}, {"Ω", "omega"}}) {
        ImGui::SameLine();
        text(name, colours::faint);
        ImGui::SameLine(0, 0);
        BitRow{{1}, colours::red}.lamps(state[key].get<bool>() ? 1 : 0);
    }
}

bool console_button(const char* name, ImU32 colour) {
    ImGui::PushStyleColor(ImGuiCol_Button, colour);
    const bool is_pressed = ImGui::Button(name, {characters(9), 0});
    ImGui::PopStyleColor();
    ImGui::SameLine();
    return is_pressed;
}

void draw_operators_keys(Driver& driver, const odra::Hardware& hardware, const Json& state) {
    const std::vector<Timeline::Operation> operations = driver.timeline().operations();
    const odra::Word keys = operations.empty() ? hardware.keys : operations.back().value;
    label("Keys", label_width);
    if (const auto changed = octal_row(odra::word_bits, colours::green).switches("keys", keys)) {
        driver.attempt([&] { driver.timeline().operate(odra::keys_control, *changed); });
    }
    tooltip("The accumulator keys, which CZK reads");
    ImGui::SameLine();
    text(fmt::format("{:013o}", keys));

    ImGui::Spacing();
    if (console_button("Start", IM_COL32(32, 112, 56, 255))) {
        driver.press_start();
    }
    if (console_button("Stop", IM_COL32(150, 44, 40, 255))) {
        driver.pause();
    }
    const std::string stop = driver.timeline().stop() == Stop::halt
                                 ? fmt::format("STOP 0c{:o}; ", state["stop_n"].get<unsigned>())
                                 : "";
    text(fmt::format("{}machine time {:.3f} s", stop, state["seconds"].get<double>()));
}

class OdraView : public View {
public:
    Pace pace(const Config& config) const override {
        const double real = 1 / odra::Hardware::of(config).seconds(1);
        return {.ticks = "word times",
                .slow = 40,
                .real = real,
                .usual = real,
                .ticks_done = [](Engine& engine) -> std::uint64_t {
                    return engine.state()["word_times"];
                },
                .ticks_in_step = 1024};
    }

    double width() const override { return 90; }

    Followers followers() const override {
        Followers all;
        all.push_back(make_tape_follower());
        return all;
    }

    std::optional<std::uint64_t> address_under_way() const override { return moment_.instruction; }

    void draw(Driver& driver) override {
        const auto hardware = odra::Hardware::of(driver.session.launch().config);
        const odra::Word instruction = follow(driver, hardware);
        draw_lamps(shown_, instruction);
        draw_operators_keys(driver, hardware, shown_);

        const float size = characters(38);
        ImGui::BeginGroup();
        heading("Drum");
        draw_drum(moment_, hardware, size);
        ImGui::EndGroup();
        ImGui::SameLine(0, characters(1));
        ImGui::BeginGroup();
        heading("Teleprinter");
        teleprinter_.draw(driver, size);
        ImGui::EndGroup();
        tapes_.draw(driver);
    }

private:
    /// The engine has already done the step that is shown under way, so the lamps keep the state
    /// before it. Returns the last instruction that was fetched.
    odra::Word follow(Driver& driver, const odra::Hardware& hardware) {
        const std::vector<Bytes> recent = driver.debugger().recent_records();
        const auto back = [&](std::size_t steps) {
            return steps < recent.size()
                       ? record_from<odra::Retire>(recent[recent.size() - 1 - steps])
                       : odra::Retire();
        };
        const Json state = driver.timeline().engine().state();
        const std::uint64_t step = driver.timeline().step();
        if (const std::uint64_t seen = std::exchange(step_seen_, step); seen != step) {
            before_ = step == seen + 1 ? latest_ : state;
        }
        latest_ = state;

        const double time = driver.shown_tick();
        if (recent.empty() || time >= state["word_times"].get<double>()) {
            moment_ = DrumMoment::before(state["next"], state["word_times"], hardware);
            shown_ = state;
            return back(0).insn;
        }
        const std::uint64_t start = back(1).time;
        moment_ = DrumMoment::within(back(0), start, std::max(time, static_cast<double>(start)),
                                     hardware);
        shown_ = before_.is_null() ? state : before_;
        return back(time < static_cast<double>(start + back(0).find_instruction) ? 1 : 0).insn;
    }

    Console teleprinter_{{colours::paper, colours::ink, IM_COL32(176, 32, 24, 255)}};
    OdraTapes tapes_;
    DrumMoment moment_;
    std::uint64_t step_seen_ = 0;
    Json latest_;
    Json before_;
    Json shown_;
};

} // namespace

std::unique_ptr<View> odra_view() {
    return std::make_unique<OdraView>();
}

} // namespace oddcore::panel
