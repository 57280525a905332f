#include "oddcore/tools/panel/console.hpp"

#include "oddcore/tools/cli/console_input.hpp"
#include "oddcore/tools/panel/view.hpp"

#include <imgui_stdlib.h>

namespace oddcore::panel {
namespace {

/// Long lines wrap, as on a terminal. Returns the column after the text.
std::size_t print(std::string_view rest, ImU32 colour, std::size_t column, std::size_t columns) {
    const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
    while (!rest.empty()) {
        if (column > 0) {
            ImGui::SameLine(0, 0);
        }
        std::size_t size = 0;
        for (; size < rest.size() && rest[size] != '\n' &&
               (column < columns || continues_character(rest[size]));
             ++size) {
            column += continues_character(rest[size]) ? 0 : 1;
        }
        text(printable(rest.substr(0, size)), colour);
        column = size < rest.size() ? 0 : column;
        rest.remove_prefix(size + (rest.substr(size).starts_with('\n') ? 1 : 0));
    }
    return column;
}

class ConsoleView : public View {
public:
    void draw(Driver& driver) override {
        heading("Console");
        console_.draw(driver);
    }

private:
    Console console_{{}};
};

} // namespace

void Console::draw(Driver& driver, float height) {
    if (std::exchange(starts_seen_, driver.starts()) != driver.starts()) {
        echoes_.clear();
    }
    draw_paper(driver, height - (look_.has_keyboard ? ImGui::GetFrameHeightWithSpacing() : 0));
    if (look_.has_keyboard) {
        draw_keyboard(driver);
    }
}

void Console::draw_paper(Driver& driver, float height) {
    constexpr std::uint64_t most_bytes_shown = 32768;
    const Timeline& timeline = driver.timeline();
    const std::uint64_t end = timeline.output_size();
    std::uint64_t position = end - std::min(end, most_bytes_shown);

    ImGui::PushStyleColor(ImGuiCol_ChildBg, look_.background);
    ImGui::BeginChild("paper", {0, height}, true, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    const auto columns =
        static_cast<std::size_t>(std::max(ImGui::GetContentRegionAvail().x / characters(1), 1.0F));
    std::size_t column = 0;
    for (const Echo& echo : echoes_) {
        if (echo.output_before >= position && echo.output_before <= end) {
            column = print(timeline.output_from(position).substr(0, echo.output_before - position),
                           look_.output, column, columns);
            column = print(echo.line, look_.input, column, columns);
            position = echo.output_before;
        }
    }
    print(timeline.output_from(position), look_.output, column, columns);
    if (std::exchange(length_seen_, end + echoes_.size()) != end + echoes_.size()) {
        ImGui::SetScrollHereY(1);
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
    ImGui::PopStyleColor();
}

void Console::draw_keyboard(Driver& driver) {
    InputLog& input = driver.session.launch().input;
    const bool waits = driver.waits_for_input();
    ImGui::BeginDisabled(input.ended);
    if (!std::exchange(was_waiting_, waits) && waits) {
        ImGui::SetWindowFocus(); // ImGui 1.90 focuses a field only within the focused window
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(-characters(13));
    const char* hint = input.ended ? "The input has ended."
                       : waits     ? "The program waits for a line."
                                   : "A line of input";
    if (ImGui::InputTextWithHint("##input", hint, &typed_, ImGuiInputTextFlags_EnterReturnsTrue)) {
        typed_ += '\n';
        input.bytes += cli::ConsoleInput(driver.session.launch().program.machine, "the input")
                           .whole(typed_)
                           .bytes;
        echoes_.push_back({driver.timeline().output_size(), std::exchange(typed_, {})});
        was_waiting_ = false;
    }
    ImGui::SameLine();
    input.ended = ImGui::Button("End input", {-1, 0}) || input.ended;
    ImGui::EndDisabled();
}

std::unique_ptr<View> console_view() {
    return std::make_unique<ConsoleView>();
}

} // namespace oddcore::panel
