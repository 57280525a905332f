#pragma once

#include "oddcore/isa/image.hpp"

#include <chrono>
#include <functional>
#include <memory>

#include <SDL.h>
#include <imgui.h>

namespace oddcore::panel {

/// An SDL window with Dear ImGui in it. There can be one at a time.
class Window {
public:
    using KeyHandler = std::function<void(const SDL_KeyboardEvent& event)>;

    /// Throws Error if there is no display, or it has no OpenGL.
    Window(const std::string& title, float zoom);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// Waits until a frame is due, and starts it. Frames are rare while nothing moves. Returns the
    /// seconds since the last one.
    double begin_frame(bool something_moves, const KeyHandler& on_key);
    void end_frame();

    void set_title(const std::string& title);
    bool is_closed() const { return is_closed_; }

private:
    using Clock = std::chrono::steady_clock;

    static inline const ImVec2 nowhere{-FLT_MAX, -FLT_MAX};

    void take_events(const KeyHandler& on_key);
    void follow_mouse(const SDL_Event& event);

    std::shared_ptr<void> library_;
    std::shared_ptr<SDL_Window> window_;
    std::shared_ptr<void> context_;
    Clock::time_point last_frame_ = Clock::now();
    Clock::time_point last_event_ = Clock::now();
    ImVec2 mouse_ = nowhere;
    bool button_is_down_ = false;
    bool is_closed_ = false;
};

/// A picture of RGB bytes that is drawn with sharp pixels. It needs the window.
class Picture {
public:
    Picture() = default;
    Picture(const Picture&) = delete;
    Picture& operator=(const Picture&) = delete;

    void draw(ByteSpan pixels, int side, float size);

private:
    unsigned texture_ = 0; ///< It goes with the window.
};

} // namespace oddcore::panel
