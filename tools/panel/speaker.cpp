#include "oddcore/tools/panel/speaker.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/message.hpp"

#include <cmath>
#include <span>

#include <fcntl.h>
#include <unistd.h>

namespace oddcore::panel {
namespace {

constexpr int sample_rate = 44100;

/// ALSA prints a line for each device that it fails to find.
template <class Action>
void without_standard_error(Action action) {
    const Descriptor saved(dup(STDERR_FILENO));
    const Descriptor nowhere(open("/dev/null", O_WRONLY | O_CLOEXEC));
    const bool is_muted = saved.is_open() && dup2(nowhere.number(), STDERR_FILENO) >= 0;
    action();
    if (is_muted) {
        dup2(saved.number(), STDERR_FILENO);
    }
}

} // namespace

Speaker::Speaker() {
    const SDL_AudioSpec wanted{.freq = sample_rate,
                               .format = AUDIO_S16SYS,
                               .channels = 1,
                               .samples = 512,
                               .callback = fill,
                               .userdata = this};
    without_standard_error([&] {
        if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0) {
            device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
        }
    });
    if (has_device()) {
        SDL_PauseAudioDevice(device_, 0);
    } else {
        write_standard_error(
            render({Severity::warning, "there is no sound device, so the speaker is silent"},
                   standard_error_colour()));
    }
}

Speaker::~Speaker() {
    if (has_device()) {
        SDL_CloseAudioDevice(device_);
    }
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
}

void Speaker::fill(void* speaker, Uint8* bytes, int size) {
    constexpr int amplitude = 3000;
    Speaker& self = *static_cast<Speaker*>(speaker);
    const double hertz = self.hertz_;
    for (Sint16& sample : std::span(reinterpret_cast<Sint16*>(bytes), size / sizeof(Sint16))) {
        self.phase_ = std::fmod(self.phase_ + hertz / sample_rate, 1.0);
        sample = static_cast<Sint16>(hertz == 0 ? 0 : self.phase_ < 0.5 ? -amplitude : amplitude);
    }
}

} // namespace oddcore::panel
