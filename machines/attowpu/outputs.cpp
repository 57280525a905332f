#include "oddcore/machines/attowpu/outputs.hpp"

#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <stb/stb_image_write.h>

#include <new>

namespace oddcore::attowpu {
namespace {

class LcdRecorder : public Recorder {
public:
    std::string finish(Engine& engine, std::vector<Message>& /*warnings*/) override {
        constexpr int channels = 3;
        const Bytes buffers = engine.memory(lcd_memory);
        const nlohmann::ordered_json state = engine.state();
        if (!state.contains("lcd_buffer")) {
            throw Error(
                "--lcd needs to know which buffer is shown; bind 'lcd_buffer' under 'peek'");
        }
        const std::size_t shown = state["lcd_buffer"];
        std::string png;
        const auto append = [](void* file, void* bytes, int size) {
            static_cast<std::string*>(file)->append(static_cast<const char*>(bytes),
                                                    static_cast<std::size_t>(size));
        };
        if (stbi_write_png_to_func(append, &png, lcd_side, lcd_side, channels,
                                   &buffers.at(shown * lcd_pixels * channels), 0) == 0) {
            throw std::bad_alloc();
        }
        return png;
    }
};

/// Each sample is the mean of the speaker's level over its attocycles, which tames aliasing.
class AudioRecorder : public Recorder {
public:
    explicit AudioRecorder(std::uint64_t clock_hz) : clock_hz_(clock_hz) {}

    bool needs_records() const override { return true; }

    void resume(Engine& engine) override { frequency_ = engine.state().at("speaker"); }

    void observe(ByteSpan records) override {
        if (is_full()) {
            return;
        }
        for_each_record<Retire>(records, [this](const Retire& record) {
            add_attocycle();
            if (record.command != 0 && record.unit() == speaker_unit) {
                frequency_ = record.reg0;
            }
        });
    }

    std::string finish(Engine& /*engine*/, std::vector<Message>& warnings) override {
        if (is_full()) {
            warnings.push_back(
                {Severity::warning,
                 fmt::format("the audio ends after {} minutes, which is its limit", most_minutes)});
        }
        std::string wav = "RIFF";
        append(wav, 36 + samples_.size(), 4);
        wav += "WAVEfmt ";
        // The chunk's size, PCM, one channel, samples and bytes a second, bytes and bits a sample.
        for (const auto& [value, size] : {std::pair<std::uint64_t, int>(16, 4),
                                          {1, 2},
                                          {1, 2},
                                          {sample_rate, 4},
                                          {2 * sample_rate, 4},
                                          {2, 2},
                                          {16, 2}}) {
            append(wav, value, size);
        }
        wav += "data";
        append(wav, samples_.size(), 4);
        return wav + samples_;
    }

private:
    static constexpr std::uint64_t sample_rate = 44100;
    static constexpr std::uint64_t most_minutes = 30;
    static constexpr std::int64_t amplitude = 8000;

    static void append(std::string& bytes, std::uint64_t value, int size) {
        for (; size > 0; --size, value >>= 8U) {
            bytes += static_cast<char>(value);
        }
    }

    bool is_full() const { return samples_.size() >= most_minutes * 60 * sample_rate * 2; }

    void add_attocycle() {
        phase_ += frequency_;
        phase_ -= phase_ >= 4 * clock_hz_ ? 4 * clock_hz_ : 0;
        sum_ += frequency_ == 0 ? 0 : phase_ < 2 * clock_hz_ ? -amplitude : amplitude;
        ++summed_;
        sample_clock_ += sample_rate;
        if (sample_clock_ >= clock_hz_ && !is_full()) {
            for (; sample_clock_ >= clock_hz_; sample_clock_ -= clock_hz_) {
                append(samples_, static_cast<std::uint64_t>(sum_ / summed_), 2);
            }
            sum_ = summed_ = 0;
        }
    }

    std::uint64_t clock_hz_;
    std::uint64_t frequency_ = 0;
    std::uint64_t phase_ = 0;
    std::uint64_t sample_clock_ = 0;
    std::int64_t sum_ = 0;
    std::int64_t summed_ = 0;
    std::string samples_;
};

std::string lamp_row(std::size_t number, std::uint32_t row) {
    std::string text = fmt::format("LED {}", number);
    for (unsigned lamp = 0; lamp < 32; ++lamp) {
        text += lamp % 8 == 0 ? " " : "";
        text += (row << lamp & 0x80000000U) != 0 ? "●" : "·";
    }
    return text + fmt::format("  {:08X}\n", row);
}

} // namespace

Displays displays(Engine& engine) {
    const nlohmann::ordered_json state = engine.state();
    Displays shown;
    // A user's core may show only some of this.
    for (std::string row : state.value("text", nlohmann::ordered_json::array())) {
        shown.text += row.erase(row.find_last_not_of(' ') + 1) + '\n';
    }
    const std::size_t last_character = shown.text.find_last_not_of('\n');
    shown.text.resize(last_character == std::string::npos ? 0 : last_character + 2);

    const auto leds = state.value("leds", nlohmann::ordered_json::array());
    const bool any_is_lit = std::any_of(
        leds.begin(), leds.end(), [](const auto& row) { return row.is_number() && row != 0; });
    for (std::size_t row = 0; row < leds.size() && any_is_lit; ++row) {
        shown.lamps += leds[row].is_number() ? lamp_row(row, leds[row]) : "";
    }
    return shown;
}

std::unique_ptr<Recorder> make_lcd_recorder(const Config& /*config*/) {
    return std::make_unique<LcdRecorder>();
}

std::unique_ptr<Recorder> make_audio_recorder(const Config& config) {
    return std::make_unique<AudioRecorder>(config.number(keys::clock_hz));
}

} // namespace oddcore::attowpu
