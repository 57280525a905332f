#include "oddcore/machines/letters/commentators.hpp"
#include "oddcore/tools/panel/console.hpp"
#include "oddcore/tools/panel/view.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::panel {
namespace {

/// A square with a letter in it, and its name above. Returns after it on the same line.
void draw_card(std::string_view name, std::string_view letter, ImU32 fill, bool is_ringed) {
    const float side = characters(5);
    const float caption = ImGui::GetTextLineHeightWithSpacing();
    const ImVec2 corner = ImGui::GetCursorScreenPos() + ImVec2(1, caption);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    paint_centred(name, corner + ImVec2(side / 2, -caption / 2), colours::faint);
    canvas.AddRectFilled(corner, corner + ImVec2(side, side), fill, 4);
    if (is_ringed) {
        canvas.AddRect(corner, corner + ImVec2(side, side), colours::green, 4.0F, 0, 3.0F);
    }
    ImGui::PushFont(large_font());
    paint_centred(letter, corner + ImVec2(side / 2, side / 2),
                  fill == colours::amber ? colours::ink : colours::text);
    ImGui::PopFont();
    ImGui::Dummy({side, caption + side});
    ImGui::SameLine();
}

class LettersView : public View {
public:
    Pace pace(const Config& /*config*/) const override { return {.slow = 1, .usual = 1}; }

    void draw(Driver& driver) override {
        std::vector<letters::Retire> recent;
        for (const Bytes& record : driver.debugger().recent_records()) {
            recent.push_back(record_from<letters::Retire>(record));
        }
        const letters::Retire last = recent.empty() ? letters::Retire() : recent.back();
        draw_cells(driver.inspector(), last);
        draw_registers(driver.timeline().engine().state(), last);
        heading("Output");
        console_.draw(driver, 3.2F * ImGui::GetTextLineHeight());
        draw_narration(recent, driver.timeline().step());
    }

private:
    static void draw_cells(Inspector& inspector, const letters::Retire& last) {
        using letters::letter_count;
        heading("Cells");
        ImGui::SameLine(0, characters(3));
        text("the next instruction", colours::amber);
        ImGui::SameLine(0, characters(3));
        text("just written", colours::green);
        const std::vector<std::uint64_t> cells = inspector.read({0, 0, letter_count});
        const std::uint64_t ip = inspector.counter();
        const std::uint64_t size = inspector.disassemble(ip).words;
        for (unsigned place = 1; place <= letter_count; ++place) {
            const unsigned cell = place % letter_count;
            const std::uint64_t past_ip = (cell + letter_count - ip) % letter_count;
            draw_card(inspector.show(cell), inspector.show(cells[cell]),
                      past_ip == 0     ? colours::amber
                      : past_ip < size ? colours::current
                                       : colours::unlit,
                      last.write != 0 && last.write_addr == cell);
            if (place % (letter_count / 2) == 0) {
                ImGui::NewLine();
            }
        }
    }

    static void draw_registers(const nlohmann::ordered_json& state, const letters::Retire& last) {
        heading("Registers");
        for (letters::Letter index = 1; letters::is_register(index); ++index) {
            const std::string key(1, static_cast<char>('a' + index - 1));
            draw_card(letters::letter_names.at(index), state[key].get<std::string>(),
                      colours::unlit, last.rd == index);
        }
        ImGui::SameLine(0, characters(7));
        draw_card("IP", state["ip"].get<std::string>(), colours::amber, false);
        ImGui::SameLine(0, characters(7));
        draw_card("Comparison", state["comparison"].get<std::string>(), colours::unlit, false);
        ImGui::NewLine();
    }

    static void draw_narration(const std::vector<letters::Retire>& recent, std::uint64_t step) {
        heading("What happened, the last step first");
        ImGui::BeginChild("narration", {0, 0}, true);
        for (auto record = recent.rbegin(); record != recent.rend(); ++record) {
            wrapped_text(letters::narration_of(*record, step--),
                         record == recent.rbegin() ? colours::text : colours::faint);
        }
        ImGui::EndChild();
    }

    Console console_{{.has_keyboard = false}};
};

} // namespace

std::unique_ptr<View> letters_view() {
    return std::make_unique<LettersView>();
}

} // namespace oddcore::panel
