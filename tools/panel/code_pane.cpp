#include "oddcore/tools/panel/code_pane.hpp"

#include "oddcore/tools/debug/wording.hpp"
#include "oddcore/tools/panel/widgets.hpp"

#include <fmt/format.h>

namespace oddcore::panel {
namespace {

using AddressTest = std::function<bool(std::uint64_t address)>;

std::vector<unsigned> breakpoints_where(Driver& driver, const AddressTest& test) {
    std::vector<unsigned> numbers;
    for (const Breakpoint& point : driver.debugger().breakpoints.all()) {
        if (std::ranges::any_of(point.addresses, test)) {
            numbers.push_back(point.number);
        }
    }
    return numbers;
}

struct CodeRow {
    std::string margin;
    std::string code;
    bool is_current = false;
    std::string location; ///< For a new breakpoint.
    AddressTest holds;

    void draw(Driver& driver) const {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        const float height = ImGui::GetTextLineHeight();
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        if (is_current) {
            canvas.AddRectFilled(corner, {canvas.GetClipRectMax().x, corner.y + height},
                                 colours::current);
        }
        const std::vector<unsigned> numbers = breakpoints_where(driver, holds);
        text("  " + margin + " ", colours::faint);
        if (!numbers.empty() || ImGui::IsItemHovered()) {
            canvas.AddCircleFilled(corner + ImVec2(characters(1), height / 2), height * 0.3F,
                                   numbers.empty() ? colours::faint : colours::red);
        }
        if (ImGui::IsItemClicked()) {
            toggle(driver, numbers);
        }
        ImGui::SameLine();
        text(code);
    }

    void toggle(Driver& driver, const std::vector<unsigned>& numbers) const {
        Breakpoints& breakpoints = driver.debugger().breakpoints;
        for (const unsigned number : numbers) {
            breakpoints.remove(number);
        }
        if (numbers.empty()) {
            driver.attempt([&] { breakpoints.add(location); });
        }
    }
};

void draw_recent_steps(Driver& driver) {
    ImGui::BeginChild("steps", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
    std::vector<Bytes> records = driver.debugger().recent_records();
    std::uint64_t step = driver.timeline().step();
    for (; !records.empty(); records.pop_back()) {
        std::string line;
        driver.inspector().machine().record.trace(records.back(), line);
        text(std::to_string(step--), colours::faint);
        ImGui::SameLine();
        text(line);
    }
    ImGui::EndChild();
}

} // namespace

void CodePane::draw(Driver& driver, std::uint64_t current_address) {
    // At speed the text would only flicker.
    if (!driver.moves() || driver.speed <= 20 * driver.pace.slow) {
        const std::pair now(driver.timeline().step(), driver.starts());
        follows_ = std::exchange(place_seen_, now) != now || follows_;
    }

    if (!ImGui::BeginTabBar("code")) {
        return;
    }
    const SourceIndex& source = driver.inspector().source();
    if (!source.files().empty() && ImGui::BeginTabItem("Source")) {
        draw_source(driver, source.line_at(current_address));
        ImGui::EndTabItem();
    }
    if (ImGui::BeginTabItem("Instructions")) {
        draw_instructions(driver, current_address);
        ImGui::EndTabItem();
    }
    if (ImGui::BeginTabItem("Last steps")) {
        draw_recent_steps(driver);
        ImGui::EndTabItem();
    }
    ImGui::EndTabBar();
}

void CodePane::choose_file(const SourceIndex& source) {
    ImGui::SetNextItemWidth(-1);
    if (source.files().size() > 1 && ImGui::BeginCombo("##file", printable(file_).c_str())) {
        for (const TextFile* file : source.files()) {
            if (ImGui::Selectable(printable(file->name()).c_str(), file->name() == file_)) {
                file_ = file->name();
            }
        }
        ImGui::EndCombo();
    }
}

void CodePane::draw_source(Driver& driver, SourceLine current) {
    const SourceIndex& source = driver.inspector().source();
    const bool follows = std::exchange(follows_, false) && current;
    const bool changes_file = follows && current.file->name() != file_;
    file_ = follows ? current.file->name() : file_;
    const auto found = std::ranges::find(source.files(), file_, &TextFile::name);
    const TextFile& file = found != source.files().end() ? **found : *source.files().front();
    file_ = file.name();
    choose_file(source);

    ImGui::BeginChild("lines", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    const float pitch = ImGui::GetTextLineHeightWithSpacing();
    const float top = static_cast<float>(current.number) * pitch;
    const float visible = ImGui::GetWindowHeight();
    if (follows && (changes_file || top < ImGui::GetScrollY() + 2 * pitch ||
                    top > ImGui::GetScrollY() + visible - 2 * pitch)) {
        ImGui::SetScrollY(std::max(top - visible / 2, 0.0F));
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(file.line_count()), pitch);
    while (clipper.Step()) {
        for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
            const SourceLine line{&file, static_cast<std::size_t>(index) + 1};
            CodeRow{fmt::format("{:>4}", line.number), debug::text_of(line), line == current,
                    fmt::format("{}:{}", file.name(), line.number),
                    [&](std::uint64_t address) { return source.line_at(address) == line; }}
                .draw(driver);
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

/// Instructions differ in length, so the list can only go forward from one that has been reached.
void CodePane::draw_instructions(Driver& driver, std::uint64_t current) {
    Inspector& inspector = driver.inspector();
    ImGui::BeginChild("instructions", {0, 0}, false, ImGuiWindowFlags_NoScrollbar);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 1});
    const auto rows =
        static_cast<int>(ImGui::GetWindowHeight() / ImGui::GetTextLineHeightWithSpacing());
    bool shows_current = false;
    std::uint64_t address = first_instruction_;
    for (int row = 0; row < rows && address < inspector.memories().front().words; ++row) {
        const Disassembled instruction = inspector.disassemble(address);
        CodeRow{fmt::format("{:<26}", inspector.show_address(0, address)), instruction.text,
                address == current, fmt::format("*{}", address),
                [address](std::uint64_t other) { return other == address; }}
            .draw(driver);
        shows_current = shows_current || address == current;
        address += instruction.words;
    }
    first_instruction_ = shows_current ? first_instruction_ : current;
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

} // namespace oddcore::panel
