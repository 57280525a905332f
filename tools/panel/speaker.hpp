#pragma once

#include <atomic>
#include <string>

#include <SDL.h>

namespace oddcore::panel {

/// Plays a square wave on the host's sound device.
class Speaker {
public:
    /// If there is no device it warns, and stays silent.
    Speaker();
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;
    ~Speaker();

    bool has_device() const { return device_ != 0; }
    /// 0 is silence.
    void play(double hertz) { hertz_ = hertz; }

private:
    static void fill(void* speaker, Uint8* bytes, int size);

    SDL_AudioDeviceID device_ = 0;
    std::atomic<double> hertz_ = 0;
    double phase_ = 0; ///< Of the sound's own thread.
};

} // namespace oddcore::panel
