#include "oddcore/tools/panel/odra_tapes.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/panel/widgets.hpp"

#include <fmt/format.h>

namespace oddcore::panel {
namespace {

class TapeFollower : public CopyableFollower<TapeFollower> {
public:
    struct Device {
        std::uint64_t rows = 0;
        Bytes last_rows;
    };

    void observe(ByteSpan records) override {
        constexpr std::ptrdiff_t kept = 256;
        for_each_record<odra::Retire>(records, [this](const odra::Retire& record) {
            if (record.io != 0) {
                Device& device = devices.at(odra::device_of(odra::Fields::of(record.insn).tpg));
                ++device.rows;
                device.last_rows.push_back(record.io_value);
                if (device.last_rows.size() > 2 * kept) {
                    device.last_rows.erase(device.last_rows.begin(), device.last_rows.end() - kept);
                }
            }
        });
    }

    std::array<Device, 16> devices;
};

/// The tape moves to the left. `position` is the row that comes to the head next.
void draw_tape(const std::string& title, ByteSpan rows, std::uint64_t position, unsigned channels) {
    text(title, colours::faint);
    const float pitch = std::round(characters(0.75));
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size(ImGui::GetContentRegionAvail().x, pitch * static_cast<float>(channels + 2));
    const auto visible = static_cast<std::uint64_t>(std::max(size.x / pitch, 1.0F));
    const std::uint64_t head = visible * 2 / 3;
    const unsigned above_feed_holes = channels == 5 ? 2 : 3;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (std::uint64_t column = 0; column < visible; ++column) {
        const std::uint64_t row = position + column - head; // before the tape's start it wraps
        if (row >= rows.size()) {
            continue;
        }
        const ImVec2 top = corner + ImVec2(static_cast<float>(column) * pitch, 0);
        canvas.AddRectFilled(top, top + ImVec2(pitch, size.y), colours::paper);
        const auto hole = [&](unsigned place, float radius) {
            canvas.AddCircleFilled(top + ImVec2(pitch / 2, pitch * static_cast<float>(place + 1)),
                                   pitch * radius, colours::ink, 8);
        };
        hole(above_feed_holes, 0.18F);
        for (unsigned channel = 0; channel < channels; ++channel) {
            if ((rows[row] >> channel & 1U) != 0) {
                hole(channel + (channel < above_feed_holes ? 0 : 1), 0.38F);
            }
        }
    }
    const ImVec2 mark = corner + ImVec2(static_cast<float>(head) * pitch, 0);
    canvas.AddRect(mark + ImVec2(-1, -2), mark + ImVec2(pitch + 1, size.y + 2), colours::red, 0.0F,
                   0, 2.0F);
    ImGui::Dummy(size);
}

} // namespace

std::unique_ptr<Follower> make_tape_follower() {
    return std::make_unique<TapeFollower>();
}

std::uint64_t OdraTapes::rows_read_before(Driver& driver, std::uint8_t reader,
                                          std::uint64_t followed) {
    if (std::exchange(starts_seen_, driver.starts()) != driver.starts()) {
        read_before_.clear();
    }
    if (driver.session.launch().resumes() && !read_before_.contains(reader)) {
        const SavedState saved = driver.timeline().engine().save();
        read_before_[reader] =
            saved.numbers.at(fmt::format("reader{}.position", reader)).front() - followed;
    }
    return read_before_[reader];
}

void OdraTapes::draw(Driver& driver) {
    heading("Tapes");
    const auto& devices = driver.timeline().follower<TapeFollower>()->devices;
    const Image& image = driver.session.launch().program.image();
    bool has_any = false;
    for (const odra::TapeDevice& reader : odra::readers) {
        if (const Bytes rows = image.attachment(reader.key); !rows.empty()) {
            std::uint64_t position = devices.at(reader.number).rows;
            position += rows_read_before(driver, reader.number, position);
            draw_tape(fmt::format("Reader {}: {} of {} read", reader.number, position,
                                  counted(rows.size(), "row")),
                      rows, position, odra::channels_of(reader.number));
            has_any = true;
        }
    }
    for (const odra::TapeDevice& punch : odra::punches) {
        if (const TapeFollower::Device& device = devices.at(punch.number); device.rows > 0) {
            draw_tape(fmt::format("Punch {}: {}", punch.number, counted(device.rows, "row")),
                      device.last_rows, device.last_rows.size(), odra::channels_of(punch.number));
            has_any = true;
        }
    }
    if (!has_any) {
        text("None is punched or mounted. --reader0 FILE mounts one.", colours::faint);
    }
}

} // namespace oddcore::panel
