#include "oddcore/tools/panel/state_pane.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include <imgui_stdlib.h>

namespace oddcore::panel {
namespace {

float width_of(const std::string& words) {
    return ImGui::CalcTextSize(words.c_str()).x;
}

std::string cut_to(const std::string& digits, float room) {
    const auto most = static_cast<std::size_t>(std::max(room / characters(1), 3.0F));
    return digits.size() <= most ? digits : digits.substr(0, most - 2) + "..";
}

float gap() {
    return std::round(characters(0.8));
}

/// ImGui's own scrolling is in floats, which are too coarse for millions of rows.
void scroll_rows(std::uint64_t& first, std::uint64_t last, float wheel) {
    constexpr std::uint64_t rows_a_notch = 3;
    first = wheel > 0   ? first - std::min(first, rows_a_notch)
            : wheel < 0 ? first + rows_a_notch
                        : first;
    first = std::min(first, last);
    const std::uint64_t top = 0;
    std::uint64_t from_end = last - first;
    if (last > 0 &&
        ImGui::VSliderScalar("##scroll", {characters(1.8), ImGui::GetContentRegionAvail().y},
                             ImGuiDataType_U64, &from_end, &top, &last, "")) {
        first = last - from_end;
    }
}

} // namespace

void RegisterPane::draw(Driver& driver) {
    Inspector& inspector = driver.inspector();
    if (std::exchange(step_seen_, inspector.step()) != inspector.step()) {
        before_ = at_step_seen_;
    }
    at_step_seen_ = inspector.registers();
    std::erase_if(at_step_seen_, [](const Register& each) { return !each.value; });
    std::size_t longest = 0;
    for (const Register& each : at_step_seen_) {
        longest = std::max(longest, each.name.size());
    }
    constexpr std::size_t most_rows = 5;
    constexpr double least_value_width = 14;
    const double name_width = static_cast<double>(longest) + 1;
    const auto columns = static_cast<std::size_t>(std::max(
        ImGui::GetContentRegionAvail().x / characters(name_width + least_value_width), 1.0F));
    const auto rows = std::min((at_step_seen_.size() + columns - 1) / columns, most_rows);
    const float height = static_cast<float>(rows + 1) * ImGui::GetTextLineHeightWithSpacing();
    ImGui::BeginChild("registers", {0, height + 2 * ImGui::GetStyle().WindowPadding.y}, true);
    text("Registers", colours::blue);
    if (ImGui::BeginTable("table", static_cast<int>(columns))) {
        for (const Register& each :
             driver.is_inside_step() && !before_.empty() ? before_ : at_step_seen_) {
            ImGui::TableNextColumn();
            label(each.name, name_width);
            draw_value(driver, each);
        }
        ImGui::EndTable();
    }
    ImGui::EndChild();
}

void RegisterPane::draw_value(Driver& driver, const Register& shown) {
    Inspector& inspector = driver.inspector();
    const auto earlier = std::ranges::find(before_, shown.name, &Register::name);
    const bool has_changed = earlier != before_.end() && earlier->text != shown.text;
    const float room = ImGui::GetContentRegionAvail().x;
    const bool fits = width_of(shown.text) <= room;
    if (const std::optional<std::string> typed =
            editor_.item(shown.name, fits ? shown.text : cut_to(inspector.show(*shown.value), room),
                         room, has_changed && !driver.moves() ? colours::amber : colours::text)) {
        driver.attempt([&] {
            inspector.write_register(shown.name, Expression(*typed, inspector).evaluate().number);
        });
    } else if (!fits) {
        tooltip(shown.text);
    }
}

void MemoryPane::draw_choices(Driver& driver) {
    Inspector& inspector = driver.inspector();
    const std::vector<MemoryShape>& memories = inspector.memories();
    ImGui::AlignTextToFramePadding();
    text("Memory", colours::blue);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(characters(14));
    if (ImGui::BeginCombo("##memory", std::string(memories[*memory_].name).c_str())) {
        for (std::size_t index = 0; index < memories.size(); ++index) {
            if (ImGui::Selectable(std::string(memories[index].name).c_str(), index == memory_)) {
                memory_ = index;
                first_address_ = 0;
                sought_.reset();
            }
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    if (ImGui::InputTextWithHint("##place", "Go to a label or address", &typed_place_,
                                 ImGuiInputTextFlags_EnterReturnsTrue)) {
        driver.attempt([&] {
            const Expression::Value place = Expression(typed_place_, inspector).evaluate();
            const Words word{place.memory.value_or(*memory_),
                             static_cast<std::uint64_t>(place.number)};
            inspector.read(word);
            memory_ = word.memory;
            sought_ = first_address_ = word.address;
        });
    }
}

void MemoryPane::draw(Driver& driver) {
    Inspector& inspector = driver.inspector();
    memory_ = memory_.value_or(inspector.support().data_memory);
    draw_choices(driver);
    const MemoryShape& shape = inspector.memories()[*memory_];

    ImGui::BeginChild("words", {-characters(2.8), 0}, false,
                      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    const float address_width =
        width_of(inspector.show(std::max<std::uint64_t>(shape.words, 1) - 1)) + characters(1);
    const float word_width = width_of(inspector.show_digits(0, shape.word_bits)) + gap();
    const std::uint64_t in_row = std::bit_floor(static_cast<std::uint64_t>(
        std::max((ImGui::GetContentRegionAvail().x - address_width) / word_width, 1.0F)));
    const auto rows = static_cast<std::uint64_t>(
        std::max(ImGui::GetWindowHeight() / ImGui::GetTextLineHeightWithSpacing(), 1.0F));
    const std::uint64_t all_rows = (shape.words + in_row - 1) / in_row;
    const std::uint64_t last_first_row = all_rows - std::min(all_rows, rows);
    std::uint64_t first_row = std::min(first_address_ / in_row, last_first_row);
    for (std::uint64_t row = first_row; row < std::min(first_row + rows, all_rows); ++row) {
        const std::uint64_t address = row * in_row;
        draw_row(driver, {*memory_, address, std::min(in_row, shape.words - address)},
                 address_width);
    }
    const float wheel = ImGui::IsWindowHovered() ? ImGui::GetIO().MouseWheel : 0;
    ImGui::EndChild();
    ImGui::SameLine();
    scroll_rows(first_row, last_first_row, wheel);
    first_address_ = first_row * in_row;
}

void MemoryPane::draw_row(Driver& driver, const Words& words, float address_width) {
    Inspector& inspector = driver.inspector();
    const unsigned bits = inspector.memories()[words.memory].word_bits;
    text(inspector.show(words.address), colours::faint);
    float left = address_width;
    std::uint64_t address = words.address;
    for (const std::uint64_t word : inspector.read(words)) {
        const std::string digits = inspector.show_digits(word, bits);
        ImGui::SameLine(left);
        const ImU32 colour = address == sought_ ? colours::amber
                             : word == 0        ? colours::faint
                                                : colours::text;
        if (const std::optional<std::string> typed = editor_.item(
                fmt::format("{} {}", words.memory, address), digits, width_of(digits), colour)) {
            driver.attempt([&] { write(inspector, address, *typed); });
        } else if (ImGui::IsItemHovered()) {
            tooltip(fmt::format("{}: {}", inspector.show_address(words.memory, address), word));
        }
        left += width_of(digits) + gap();
        ++address;
    }
}

/// A word is typed as it is shown.
void MemoryPane::write(Inspector& inspector, std::uint64_t address,
                       const std::string& typed) const {
    const Radix radix = inspector.machine().record.address.radix;
    const std::optional<std::uint64_t> word =
        radix == Radix::named ? std::optional<std::uint64_t>(inspector.number_named(typed))
                              : parse_digits(typed, radix == Radix::octal ? 8 : 16);
    if (!word) {
        throw Error(fmt::format("{} is not {}", in_quotes(typed),
                                radix == Radix::named   ? "a letter"
                                : radix == Radix::octal ? "an octal number"
                                                        : "a hexadecimal number"));
    }
    inspector.write_word(*memory_, address, *word);
}

} // namespace oddcore::panel
