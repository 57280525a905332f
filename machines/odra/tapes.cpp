#include "oddcore/machines/odra/tapes.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::odra {
namespace {

class PunchRecorder : public Recorder {
public:
    explicit PunchRecorder(std::uint8_t device) : device_(device) {}

    bool needs_records() const override { return true; }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            if (record.io == 0 || device_of(Fields::of(record.insn).tpg) != device_) {
                return;
            }
            if (rows_.size() < max_file_bytes) {
                rows_ += static_cast<char>(record.io_value);
            } else {
                ran_out_ = true;
            }
        });
    }

    std::string finish(Engine& /*engine*/, std::vector<Message>& warnings) override {
        if (ran_out_) {
            warnings.push_back(
                {Severity::warning, fmt::format("the tape of punch {} ends at the limit of {} rows",
                                                device_, max_file_bytes)});
        }
        return std::move(rows_);
    }

private:
    std::uint8_t device_;
    std::string rows_;
    bool ran_out_ = false;
};

template <std::size_t index>
Artifact punched_tape(std::string_view help) {
    return {punches[index].option, help,
            [](const Config&) -> std::unique_ptr<Recorder> {
                return std::make_unique<PunchRecorder>(punches[index].number);
            },
            punches[index].key};
}

} // namespace

std::optional<BackedMemory> mount_tapes(Image& image, Config& config, const ContentsReader& read) {
    for (const TapeDevice& reader : readers) {
        const std::string& file = config.text(reader.key);
        if (file.empty()) {
            continue;
        }
        const std::string text = read(file);
        Bytes rows(text.begin(), text.end());
        const unsigned channels = channels_of(reader.number);
        const auto wide =
            std::ranges::find_if(rows, [&](unsigned row) { return row >> channels != 0; });
        if (wide != rows.end()) {
            throw Error(fmt::format("{} is no tape for reader {}, which has {} channels: row {} is "
                                    "0x{:02x}; 'oddcore tape encode' makes a tape of a text",
                                    file, reader.number, channels, wide - rows.begin() + 1, *wide));
        }
        image.attachments.emplace(reader.key, std::move(rows));
    }
    return std::nullopt;
}

std::vector<Artifact> punched_tapes() {
    return {punched_tape<0>("Write the 5-channel tape that WY 5 punches"),
            punched_tape<1>("Write the 8-channel tape that WY 13 punches")};
}

} // namespace oddcore::odra
