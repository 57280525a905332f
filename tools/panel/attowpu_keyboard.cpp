#include "oddcore/tools/panel/attowpu_keyboard.hpp"

#include "oddcore/support/words.hpp"
#include "oddcore/tools/panel/widgets.hpp"

#include <utility>

namespace oddcore::panel {
namespace {

using attowpu::key_names;

constexpr std::size_t no_key = std::string_view::npos;

std::size_t key_of(SDL_Keysym key) {
    // Some layouts have other characters on the row of digits, so those go by their place.
    if (key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_0) {
        return key_names.find("1234567890"[key.scancode - SDL_SCANCODE_1]);
    }
    if (key.scancode >= SDL_SCANCODE_KP_1 && key.scancode <= SDL_SCANCODE_KP_PERIOD) {
        return key_names.find("1234567890."[key.scancode - SDL_SCANCODE_KP_1]);
    }
    return key.sym > 0 && key.sym <= 'z' ? key_names.find(to_upper(static_cast<char>(key.sym)))
                                         : no_key;
}

} // namespace

void AttowpuKeyboard::press(std::size_t key) {
    taps_.push_back({key, SDL_GetTicks64() + 60, 2});
}

void AttowpuKeyboard::take_key(const SDL_KeyboardEvent& event) {
    const std::size_t key = key_of(event.keysym);
    if (key == no_key || event.repeat != 0) {
        return;
    }
    on_keyboard_ &= ~(std::uint64_t{1} << key);
    if (event.type == SDL_KEYDOWN) {
        on_keyboard_ |= std::uint64_t{1} << key;
        press(key);
    }
}

std::uint64_t AttowpuKeyboard::held() {
    std::erase_if(taps_, [](const Tap& tap) {
        return tap.frames_left == 0 && SDL_GetTicks64() >= tap.until_ms;
    });
    std::uint64_t keys = on_keyboard_ | under_mouse_;
    for (Tap& tap : taps_) {
        keys |= std::uint64_t{1} << tap.key;
        tap.frames_left -= tap.frames_left > 0 ? 1 : 0;
    }
    return keys;
}

void AttowpuKeyboard::draw(const attowpu::Inputs& down) {
    const std::uint64_t lit = down.letter_keys | std::uint64_t{down.numeric_keys}
                                                     << key_names.find('0');
    const std::uint64_t before = std::exchange(under_mouse_, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {characters(0.3), characters(0.3)});
    float indent = 0;
    for (const std::string_view row : {"1234567890", "QWERTYUIOP", "ASDFGHJKL", "ZXCVBNM."}) {
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + indent);
        for (const char name : row) {
            const std::size_t key = key_names.find(name);
            const std::uint64_t bit = std::uint64_t{1} << key;
            ImGui::PushStyleColor(ImGuiCol_Button,
                                  (lit & bit) != 0 ? colours::amber : colours::unlit);
            ImGui::PushStyleColor(ImGuiCol_Text, (lit & bit) != 0 ? colours::ink : colours::text);
            ImGui::Button(std::string(1, name).c_str(), {characters(3), 0});
            ImGui::PopStyleColor(2);
            under_mouse_ |= ImGui::IsItemActive() ? bit : 0;
            if ((under_mouse_ & ~before & bit) != 0) {
                press(key);
            }
            ImGui::SameLine();
        }
        ImGui::NewLine();
        indent += characters(1);
    }
    ImGui::PopStyleVar();
}

} // namespace oddcore::panel
