#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <imgui.h>

namespace oddcore::panel {

namespace colours {
inline constexpr ImU32 amber = IM_COL32(255, 184, 48, 255);
inline constexpr ImU32 green = IM_COL32(96, 220, 120, 255);
inline constexpr ImU32 red = IM_COL32(255, 96, 88, 255);
inline constexpr ImU32 blue = IM_COL32(100, 180, 255, 255);
inline constexpr ImU32 unlit = IM_COL32(52, 56, 64, 255);
inline constexpr ImU32 text = IM_COL32(236, 238, 240, 255);
inline constexpr ImU32 faint = IM_COL32(148, 156, 168, 255);
inline constexpr ImU32 paper = IM_COL32(238, 230, 208, 255);
inline constexpr ImU32 ink = IM_COL32(36, 32, 28, 255);
inline constexpr ImU32 current = IM_COL32(112, 88, 20, 255);
} // namespace colours

inline ImVec2 operator+(ImVec2 left, ImVec2 right) {
    return {left.x + right.x, left.y + right.y};
}

/// So many characters wide. All sizes are given in these, so that the panel can be zoomed.
float characters(double count);

/// Twice the usual size.
inline ImFont* large_font() {
    return ImGui::GetIO().Fonts->Fonts.back();
}

/// Unlike ImGui::Text, it takes no character for a format.
void text(std::string_view words, ImU32 colour = colours::text);
void wrapped_text(std::string_view words, ImU32 colour = colours::text);
void heading(std::string_view words);
/// A label in a column so many characters wide. The next item follows on the same line.
void label(std::string_view words, double width);
/// For the last item.
void tooltip(std::string_view words);
/// Draws text about a point, and is no item.
void paint_centred(std::string_view words, ImVec2 centre, ImU32 colour);

/// Lamps or switches for the bits of a number, the most significant first.
struct BitRow {
    std::vector<unsigned> groups; ///< Their sizes.
    ImU32 colour = colours::amber;
    float pitch = characters(1.7);

    void lamps(std::uint64_t value) const;
    /// Returns the value after a click.
    std::optional<std::uint64_t> switches(const char* id, std::uint64_t value) const;

    static BitRow of_bytes(unsigned bits, ImU32 colour);
};

/// Lets the user type over one of many values.
class InPlaceEditor {
public:
    /// Shows the value, or a text field after a click on it. Returns what was typed, at Enter.
    std::optional<std::string> item(const std::string& id, const std::string& shown, float width,
                                    ImU32 colour = colours::text);

private:
    std::string edited_;
    std::string typed_;
    unsigned frames_open_ = 0;
};

} // namespace oddcore::panel
