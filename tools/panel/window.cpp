#include "oddcore/tools/panel/window.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/tools/panel/widgets.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <filesystem>
#include <thread>

#include <SDL_opengl.h>
#include <imgui_impl_opengl2.h>
#if __has_include(<imgui_impl_sdl2.h>)
#include <imgui_impl_sdl2.h>
#else
#include <imgui_impl_sdl.h>
#endif

namespace oddcore::panel {
namespace {

using namespace std::chrono_literals;

Error no_window(std::string_view reason) {
    return Error(fmt::format("{}; 'oddcore debug' does the same in a terminal", reason));
}

std::shared_ptr<void> start_video() {
    // The command has handlers of its own.
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // Left to itself SDL may fall back on a driver whose windows nobody sees.
    const char* wayland = SDL_getenv("WAYLAND_DISPLAY");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, wayland != nullptr ? "x11,wayland" : "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        const char* display = SDL_getenv("DISPLAY");
        throw no_window(display == nullptr || *display == 0
                            ? "there is no display, since DISPLAY is not set"
                            : fmt::format("the display {} cannot be opened", in_quotes(display)));
    }
    return {nullptr, [](void*) { SDL_QuitSubSystem(SDL_INIT_VIDEO); }};
}

/// ImGui's own font serves if this one is missing, but it has no Czech or Polish letters.
void load_font(float size) {
    static constexpr std::array<ImWchar, 9> ranges{0x20,   0x17F,  0x391,  0x3C9, 0x2010,
                                                   0x22FF, 0xFFFD, 0xFFFD, 0};
    ImFontConfig font;
    font.SizePixels = size;
    for (const char* folder : {"truetype/dejavu", "dejavu-sans-mono-fonts", "dejavu", "TTF"}) {
        const std::string file = fmt::format("/usr/share/fonts/{}/DejaVuSansMono.ttf", folder);
        if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
            ImGui::GetIO().Fonts->AddFontFromFileTTF(file.c_str(), size, &font, ranges.data());
            return;
        }
    }
    font.SizePixels = size * 13 / 16; // for the same width
    ImGui::GetIO().Fonts->AddFontDefault(&font);
}

void set_style(float zoom) {
    ImGuiStyle& style = ImGui::GetStyle();
    style.FrameRounding = style.GrabRounding = style.ChildRounding = 3;
    style.WindowBorderSize = 0;
    style.FramePadding = {7, 4};
    style.Colors[ImGuiCol_WindowBg] = {0.09F, 0.10F, 0.12F, 1};
    style.Colors[ImGuiCol_TextDisabled] = {0.58F, 0.61F, 0.66F, 1};
    style.ScaleAllSizes(zoom);
}

} // namespace

Window::Window(const std::string& title, float zoom) : library_(start_video()) {
    SDL_Rect screen{};
    SDL_GetDisplayUsableBounds(0, &screen);
    const auto size = [zoom](float usual, int room) {
        return std::min(static_cast<int>(usual * zoom), room > 0 ? room : INT32_MAX);
    };
    window_.reset(SDL_CreateWindow(title.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                   size(1280, screen.w), size(800, screen.h),
                                   SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE),
                  SDL_DestroyWindow);
    context_.reset(window_ ? SDL_GL_CreateContext(window_.get()) : nullptr, SDL_GL_DeleteContext);
    if (!context_) {
        throw no_window(fmt::format("the display gives no OpenGL window ({})", SDL_GetError()));
    }
    SDL_GL_SetSwapInterval(0); // the machine runs between frames, and needs that time
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    load_font(std::round(16 * zoom));
    load_font(std::round(32 * zoom));
    set_style(zoom);
    ImGui_ImplSDL2_InitForOpenGL(window_.get(), context_.get());
    ImGui_ImplOpenGL2_Init();
}

Window::~Window() {
    ImGui_ImplOpenGL2_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

void Window::follow_mouse(const SDL_Event& event) {
    if (event.type == SDL_MOUSEMOTION) {
        mouse_ = {static_cast<float>(event.motion.x), static_cast<float>(event.motion.y)};
    } else if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
        mouse_ = {static_cast<float>(event.button.x), static_cast<float>(event.button.y)};
        button_is_down_ =
            event.button.button == SDL_BUTTON_LEFT && event.button.state == SDL_PRESSED;
    } else if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_LEAVE) {
        mouse_ = nowhere;
    }
}

void Window::take_events(const KeyHandler& on_key) {
    for (SDL_Event event; SDL_PollEvent(&event) != 0;) {
        last_event_ = Clock::now();
        ImGui_ImplSDL2_ProcessEvent(&event);
        is_closed_ = is_closed_ || event.type == SDL_QUIT;
        if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
            on_key(event.key);
        }
        follow_mouse(event);
        // ImGui samples keys and buttons once a frame, so each change gets a frame to itself.
        if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP ||
            event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) {
            break;
        }
    }
}

double Window::begin_frame(bool something_moves, const KeyHandler& on_key) {
    std::this_thread::sleep_until(last_frame_ + 16667us);
    if (!something_moves && Clock::now() > last_event_ + 300ms) {
        SDL_WaitEventTimeout(nullptr, 250);
    }
    take_events(on_key);
    ImGui_ImplOpenGL2_NewFrame();
    ImGui_ImplSDL2_NewFrame();
#if IMGUI_VERSION_NUM < 18700
    // This backend gives the mouse as it is now, which after a slow frame is not where it clicked.
    // Later ones keep a queue of events.
    ImGui::GetIO().MousePos = mouse_;
    ImGui::GetIO().MouseDown[ImGuiMouseButton_Left] = button_is_down_;
#endif
    ImGui::NewFrame();
    const Clock::time_point before = std::exchange(last_frame_, Clock::now());
    return std::chrono::duration<double>(last_frame_ - before).count();
}

void Window::end_frame() {
    ImGui::Render();
    ImGui_ImplOpenGL2_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(window_.get());
}

void Window::set_title(const std::string& title) {
    if (title != SDL_GetWindowTitle(window_.get())) {
        SDL_SetWindowTitle(window_.get(), title.c_str());
    }
}

void Picture::draw(ByteSpan pixels, int side, float size) {
    if (texture_ == 0) {
        glGenTextures(1, &texture_);
    }
    glBindTexture(GL_TEXTURE_2D, texture_);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, side, side, 0, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
    // A texture's name is a pointer in some versions of ImGui, and a number in others.
    ImGui::Image(std::bit_cast<ImTextureID>(std::uint64_t{texture_}), {size, size});
    ImGui::GetWindowDrawList()->AddRect(ImGui::GetItemRectMin() + ImVec2(-1, -1),
                                        ImGui::GetItemRectMax() + ImVec2(1, 1),
                                        IM_COL32(77, 77, 77, 255));
}

} // namespace oddcore::panel
