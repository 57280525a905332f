#include "oddcore/tools/panel/widgets.hpp"

#include <cmath>
#include <numeric>

#include <imgui_stdlib.h>

namespace oddcore::panel {
namespace {

/// Calls `visit` with each bit's mask and left edge. Returns the width of all.
template <class Visit>
float lay_out(const BitRow& row, Visit visit) {
    unsigned bit = std::accumulate(row.groups.begin(), row.groups.end(), 0U);
    float left = 0;
    for (const unsigned size : row.groups) {
        for (unsigned i = 0; i < size && bit > 0; ++i, left += row.pitch) {
            visit(std::uint64_t{1} << --bit, std::round(left));
        }
        left += row.pitch * 0.4F;
    }
    return left - row.pitch * 0.4F;
}

} // namespace

float characters(double count) {
    return static_cast<float>(count) * ImGui::CalcTextSize("0000000000").x / 10;
}

void text(std::string_view words, ImU32 colour) {
    ImGui::PushStyleColor(ImGuiCol_Text, colour);
    ImGui::TextUnformatted(words.empty() ? "" : words.data(),
                           words.empty() ? nullptr : words.data() + words.size());
    ImGui::PopStyleColor();
}

void wrapped_text(std::string_view words, ImU32 colour) {
    ImGui::PushTextWrapPos();
    text(words, colour);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
    ImGui::Spacing();
    text(words, colours::blue);
}

void label(std::string_view words, double width) {
    const float left = ImGui::GetCursorScreenPos().x;
    text(words, colours::faint);
    ImGui::SameLine();
    ImGui::SetCursorScreenPos({left + characters(width), ImGui::GetCursorScreenPos().y});
}

void tooltip(std::string_view words) {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) {
        ImGui::BeginTooltip();
        text(words);
        ImGui::EndTooltip();
    }
}

void paint_centred(std::string_view words, ImVec2 centre, ImU32 colour) {
    const char* end = words.data() + words.size();
    const ImVec2 extent = ImGui::CalcTextSize(words.data(), end);
    ImGui::GetWindowDrawList()->AddText(centre + ImVec2(-extent.x / 2, -extent.y / 2), colour,
                                        words.data(), end);
}

BitRow BitRow::of_bytes(unsigned bits, ImU32 colour) {
    return {std::vector<unsigned>(bits / 8, 8), colour};
}

void BitRow::lamps(std::uint64_t value) const {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float height = ImGui::GetTextLineHeight();
    const float width = lay_out(*this, [&](std::uint64_t mask, float left) {
        ImGui::GetWindowDrawList()->AddCircleFilled(corner + ImVec2(left + pitch / 2, height / 2),
                                                    std::min(pitch, height) * 0.4F,
                                                    (value & mask) != 0 ? colour : colours::unlit);
    });
    ImGui::Dummy({width, height});
}

std::optional<std::uint64_t> BitRow::switches(const char* id, std::uint64_t value) const {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float height = ImGui::GetTextLineHeight();
    const bool is_clicked =
        ImGui::InvisibleButton(id, {lay_out(*this, [](std::uint64_t, float) {}), height},
                               ImGuiButtonFlags_MouseButtonLeft);
    std::optional<std::uint64_t> changed;
    lay_out(*this, [&](std::uint64_t mask, float left) {
        const float mouse = ImGui::GetMousePos().x - corner.x - left;
        const bool is_pointed_at = mouse >= 0 && mouse < pitch && ImGui::IsItemHovered();
        changed = is_clicked && is_pointed_at ? value ^ mask : changed;

        const bool is_on = (value & mask) != 0;
        const ImVec2 top = corner + ImVec2(left + pitch * 0.15F, 0);
        const ImVec2 lever = top + ImVec2(0, is_on ? 0 : height / 2);
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        canvas.AddRectFilled(top, top + ImVec2(pitch * 0.7F, height), colours::unlit);
        canvas.AddRectFilled(lever, lever + ImVec2(pitch * 0.7F, height / 2),
                             is_on           ? colour
                             : is_pointed_at ? colours::text
                                             : colours::faint);
    });
    return changed;
}

std::optional<std::string> InPlaceEditor::item(const std::string& id, const std::string& shown,
                                               float width, ImU32 colour) {
    std::optional<std::string> entered;
    ImGui::PushID(id.c_str());
    if (id == edited_) {
        if (frames_open_ == 0) {
            ImGui::SetKeyboardFocusHere();
        }
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
        ImGui::SetNextItemWidth(width);
        if (ImGui::InputText("##typed", &typed_,
                             ImGuiInputTextFlags_EnterReturnsTrue |
                                 ImGuiInputTextFlags_AutoSelectAll)) {
            entered = typed_;
        }
        ImGui::PopStyleVar();
        constexpr unsigned frames_to_take_focus = 3;
        if (entered || (++frames_open_ > frames_to_take_focus && !ImGui::IsItemActive())) {
            edited_.clear();
        }
    } else {
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        if (ImGui::Selectable("##shown", false, 0, {width, 0})) {
            edited_ = id;
            typed_ = shown.substr(0, shown.find(' '));
            frames_open_ = 0;
        }
        ImGui::GetWindowDrawList()->AddText(corner, colour, shown.c_str());
    }
    ImGui::PopID();
    return entered;
}

} // namespace oddcore::panel
