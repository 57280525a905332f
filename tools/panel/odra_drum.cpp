#include "oddcore/tools/panel/odra_drum.hpp"

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/tools/panel/widgets.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace oddcore::panel {
namespace {

using odra::track_words;

std::optional<odra::Address> if_on_drum(odra::Address address, const odra::Hardware& hardware) {
    return hardware.ferrite && odra::is_on_ferrite(address) ? std::nullopt : std::optional(address);
}

unsigned sector_of(odra::Address address, const odra::Hardware& hardware) {
    return address * hardware.interleave % track_words;
}

/// Places things by their sector, with the heads at the top.
struct Ring {
    ImVec2 centre;
    float radius;
    double time;

    float angle(double sector) const {
        const double turns = std::fmod(time - sector, track_words) / track_words;
        return static_cast<float>((turns - 0.25) * 2 * std::numbers::pi);
    }
    ImVec2 point(double sector, float share) const {
        return centre + ImVec2(std::cos(angle(sector)) * radius * share,
                               std::sin(angle(sector)) * radius * share);
    }
    void fill(double sector, float inner, float outer, ImU32 colour) const {
        ImGui::GetWindowDrawList()->AddQuadFilled(
            point(sector + 0.9, inner), point(sector + 0.9, outer), point(sector + 0.1, outer),
            point(sector + 0.1, inner), colour);
    }
};

} // namespace

DrumMoment DrumMoment::within(const odra::Retire& record, std::uint64_t start, double time,
                              const odra::Hardware& hardware) {
    using odra::Form;
    const odra::Fields fields = odra::Fields::of(record.insn);
    const odra::Opcode& opcode = odra::opcodes()[fields.tpg];
    const auto found = static_cast<double>(start + record.find_instruction);
    const double ready = found + 1 + record.find_operand;
    if (time < found + 1) {
        const bool came_from_r = (record.through_r & odra::came_from_r) != 0;
        return {time, record.address, time < found ? "finding instruction" : "fetching",
                came_from_r ? std::nullopt : if_on_drum(record.address, hardware),
                (time < found ? found : found + 1) - time};
    }
    if (time >= ready) {
        return {time, record.address, "executing", {}, static_cast<double>(record.time) - time};
    }
    const bool uses_device = opcode.form == Form::input || opcode.form == Form::output;
    const bool moves_block =
        opcode.form == Form::drum_to_ferrite || opcode.form == Form::ferrite_to_drum;
    const bool has_cell = record.find_operand > 1 && !uses_device;
    return {time, record.address, uses_device ? "waiting for a device" : "finding operand",
            moves_block ? fields.n
            : has_cell  ? if_on_drum(fields.n, hardware)
                        : std::nullopt,
            ready - time};
}

DrumMoment DrumMoment::before(odra::Address next, std::uint64_t time,
                              const odra::Hardware& hardware) {
    const std::optional<odra::Address> cell = if_on_drum(next, hardware);
    // A search takes at least a word time.
    const std::uint64_t wait = cell ? (sector_of(next, hardware) - time - 1) % track_words + 1 : 1;
    return {static_cast<double>(time), next, "the next instruction", cell,
            static_cast<double>(wait)};
}

void draw_drum(const DrumMoment& moment, const odra::Hardware& hardware, float size) {
    constexpr float inner = 0.86F;
    const float line = ImGui::GetTextLineHeightWithSpacing();
    const Ring ring{ImGui::GetCursorScreenPos() + ImVec2(size / 2, size / 2 + line / 4),
                    size / 2 - line * 0.75F, moment.time};
    const auto under_heads = static_cast<unsigned>(std::fmod(moment.time, track_words));
    const unsigned awaited = moment.awaited ? sector_of(*moment.awaited, hardware) : under_heads;
    for (unsigned sector = 0; sector < track_words; ++sector) {
        const bool is_to_pass =
            (sector - under_heads) % track_words < (awaited - under_heads) % track_words;
        ring.fill(sector, inner, 1,
                  is_to_pass         ? colours::current
                  : sector % 16 == 0 ? colours::faint
                                     : colours::unlit);
        if (sector % 16 == 0) {
            paint_centred(std::to_string(sector), ring.point(sector + 0.5, 0.74F), colours::faint);
        }
    }
    if (moment.awaited) {
        ring.fill(awaited, inner - 0.04F, 1.06F, colours::amber);
        ImGui::GetWindowDrawList()->AddCircleFilled(ring.point(awaited + 0.5, 1.07F), line / 4,
                                                    colours::amber);
    }
    const ImVec2 tip = ring.centre + ImVec2(0, -ring.radius);
    ImGui::GetWindowDrawList()->AddTriangleFilled(tip, tip + ImVec2(-line / 2.5F, -line * 0.8F),
                                                  tip + ImVec2(line / 2.5F, -line * 0.8F),
                                                  colours::red);
    paint_centred("heads", tip + ImVec2(characters(4), -line * 0.6F), colours::red);

    const auto caption = [&](float row, const std::string& words, ImU32 colour) {
        paint_centred(words, ring.centre + ImVec2(0, row * line), colour);
    };
    caption(-1.5F, std::string(moment.phase), colours::text);
    if (moment.awaited) {
        caption(-0.5F, fmt::format("cell 0c{:o}", *moment.awaited), colours::amber);
        caption(0.5F, fmt::format("track {}, sector {}", *moment.awaited / track_words, awaited),
                colours::amber);
    }
    caption(1.5F, fmt::format("word times left: {:.0f}", std::ceil(moment.left)), colours::faint);
    ImGui::Dummy({size, size});
}

} // namespace oddcore::panel
