// What the attoWPU's firmware shows and plays. Its text and state are in the YAML files beside it.

#include "helpers/catch.hpp"
#include "helpers/engines/media.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <sstream>

using namespace oddcore::test;
using Catch::Contains;

namespace {

using Picture = std::vector<std::uint32_t>;

constexpr int lcd_side = 128;

/// Runs firmware/attowpu/NAME.att, and returns its text display.
std::string run_firmware(const Sandbox& box, std::string_view way, const std::string& name,
                         std::string_view options) {
    const auto source = project_file("firmware/attowpu/" + name + ".att");
    const Finished run = box.run(
        fmt::format("oddcore {} {} {}", way, oddcore::shell_word(source.native()), options));
    INFO(run.err);
    REQUIRE(run.status == 0);
    return run.out;
}

void require_same(const Picture& actual, const Picture& expected) {
    const auto wrong = std::ranges::mismatch(actual, expected);
    if (wrong.in1 != actual.end()) {
        const auto at = wrong.in1 - actual.begin();
        FAIL(fmt::format("pixel ({}, {}) is {:06X}, not {:06X}", at % lcd_side, at / lcd_side,
                         *wrong.in1, *wrong.in2));
    }
}

constexpr std::array<std::uint32_t, 33> palette{
    0x040624, 0x070E3C, 0x0A1654, 0x0F2B78, 0x14409C, 0x2061B8, 0x2C82D4, 0x4F9EDF, 0x73BAE9,
    0x96D6F4, 0xB7E2EE, 0xD9EEE8, 0xFAFAE2, 0xFBEEBA, 0xFCE391, 0xFED868, 0xFFCC40, 0xFDBE38,
    0xFBB030, 0xFAA228, 0xF89420, 0xF68618, 0xF47810, 0xEA6D11, 0xDF6312, 0xD55813, 0xCA4D14,
    0xC04314, 0xB53815, 0xAB2D16, 0xA02317, 0x961818, 0x000000};

std::uint32_t mandelbrot_colour(float cx, float cy) {
    float x = cx;
    float y = cy;
    for (std::size_t steps = 0; steps + 1 < palette.size(); ++steps) {
        // Volatile, or the compiler may fuse a product into a sum and skip a rounding.
        const volatile float xx = x * x;
        const volatile float yy = y * y;
        const volatile float xy = x * y;
        if (xx + yy > 4) {
            return palette.at(steps);
        }
        x = xx - yy + cx;
        y = xy + xy + cy;
    }
    return palette.back();
}

/// Computes the lower half too, which the firmware mirrors.
Picture mandelbrot_picture(int block) {
    const auto centre = [&](int pixel, int origin) {
        const int first = pixel - pixel % block - origin;
        return (static_cast<float>(first) + static_cast<float>(block) / 2) * 21 / 1024;
    };
    Picture picture;
    for (int at = 0; at < lcd_side * lcd_side; ++at) {
        picture.push_back(mandelbrot_colour(centre(at % lcd_side, 100), centre(at / lcd_side, 64)));
    }
    return picture;
}

void check_mandelbrot(std::string_view way, const std::string& options, int block) {
    const Sandbox box;
    const std::string text = run_firmware(box, way, "mandelbrot", options + " --lcd m.png");
    const Picture expected = mandelbrot_picture(block);
    require_same(read_lcd_picture(box.read("m.png")), expected);
    CHECK(text == fmt::format("Pixels in the Mandelbrot set: {}\n",
                              std::ranges::count(expected, palette.back())));
}

/// Equal temperament, from C4 to G4. A small g is the G below.
double pitch_of(char note) {
    const auto above_g3 = std::string_view("g....C.D.EF.G").find(note);
    return 440 * std::exp2((static_cast<double>(above_g3) - 14) / 12);
}

struct Tone {
    double start_ms;
    double length_ms;
    double hertz;
};

/// The stretches of sound between silences.
std::vector<Tone> tones_in(const std::vector<int>& samples) {
    constexpr double samples_per_ms = 44.1;
    constexpr int shortest_silence = 100;
    const auto sounds = [](int sample) { return sample != 0; };
    std::vector<Tone> tones;
    for (auto first = std::ranges::find_if(samples, sounds); first != samples.end();) {
        const auto last = std::search_n(first, samples.end(), shortest_silence, 0);
        const double length_ms = static_cast<double>(last - first) / samples_per_ms;
        tones.push_back({static_cast<double>(first - samples.begin()) / samples_per_ms, length_ms,
                         1000 * rising_edges({first, last}) / length_ms});
        first = std::find_if(last, samples.end(), sounds);
    }
    return tones;
}

struct Tile {
    int x = 0;
    int y = 0;

    bool operator==(const Tile&) const = default;
    Tile operator+(Tile step) const { return {x + step.x, y + step.y}; }
    bool is_wall() const { return x == 0 || x == 20 || y == 0 || y == 20; }
    int first_pixel() const { return (1 + 6 * y) * lcd_side + 1 + 6 * x; }
};

constexpr int board_side = 21;
constexpr std::string_view clockwise_keys = "WDSA";

Tile step_of(char key) {
    constexpr std::array<Tile, 4> steps{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
    return steps.at(clockwise_keys.find(key));
}

char turned(char key, std::size_t quarters) {
    return clockwise_keys[(clockwise_keys.find(key) + quarters) % 4];
}

/// Plays Snake by its rules, and keeps the keys, so that the firmware can play the same game.
class Snake {
public:
    bool over() const { return over_; }
    std::size_t length() const { return body_.size(); }

    /// Presses the last of `keys` while still holding the others, and then makes a move.
    void move(const std::string& keys) {
        hold(time_ms_ + 60, keys.substr(0, keys.size() - 1));
        hold(time_ms_ + 90, keys);
        time_ms_ += 206 - 2 * static_cast<int>(length());
        heading_ = keys.back() == turned(heading_, 2) ? heading_ : keys.back();
        const Tile head = ahead(heading_);
        if (head != apple_) {
            body_.pop_back();
        }
        over_ = head.is_wall() || std::ranges::count(body_, head) > 0;
        body_.push_front(head);
        if (head == apple_) {
            find_new_apple();
        }
    }

    void chase_apple() {
        const auto distance = [&](char key) {
            const Tile to = ahead(key);
            return to.is_wall() ? 99 : std::abs(to.x - apple_.x) + std::abs(to.y - apple_.y);
        };
        const std::array keys{heading_, turned(heading_, 1), turned(heading_, 3)};
        move({*std::ranges::min_element(keys, {}, distance)});
    }

    /// Goes round the tightest circle, on a side that has room.
    void circle() {
        const std::size_t quarters = ahead(turned(heading_, 1)).is_wall() ? 3 : 1;
        for (int side = 0; side < 4 && !over_; ++side) {
            move({turned(heading_, quarters)});
        }
    }

    void check(std::string_view way = "run") const {
        const std::string text = play(way);
        require_same(read_lcd_picture(box_.read("s.png")), picture());
        CHECK_THAT(text, Catch::EndsWith(fmt::format("Score: {}\n{}", length() - 3,
                                                     over_ ? "Game over\n" : "")));
    }

private:
    static constexpr std::uint32_t apple_colour = 0xFF3232;
    static constexpr int attocycles_per_ms = 500;

    Tile ahead(char key) const { return body_.front() + step_of(key); }

    void hold(int at_ms, std::string_view keys) {
        events_ += fmt::format("  - {{at_ms: {}, keys: '{}'}}\n", at_ms, keys);
    }

    /// Runs the firmware until halfway to the next move.
    std::string play(std::string_view way) const {
        box_.write("keys.yaml", fmt::format("clock_hz: {}\ninput.events:\n{}",
                                            1000 * attocycles_per_ms, events_));
        return run_firmware(box_, way, "snake",
                            fmt::format("--config keys.yaml --lcd s.png --max-steps {}",
                                        (time_ms_ + 100) * attocycles_per_ms));
    }

    /// The rules leave its place to chance, but it must be on a free tile.
    void find_new_apple() {
        play("run");
        const Picture shown = read_lcd_picture(box_.read("s.png"));
        const auto at = static_cast<int>(std::ranges::find(shown, apple_colour) - shown.begin());
        REQUIRE(at < lcd_side * lcd_side);
        apple_ = {at % lcd_side / 6, at / lcd_side / 6};
        REQUIRE(!apple_.is_wall());
        REQUIRE(std::ranges::count(body_, apple_) == 0);
    }

    std::uint32_t colour_of(Tile tile) const {
        if (tile == body_.front()) {
            return over_ ? 0xFFFFFF : 0xC8FF64;
        }
        if (std::ranges::count(body_, tile) > 0) {
            return 0x28B446;
        }
        if (tile == apple_) {
            return apple_colour;
        }
        return tile.is_wall() ? 0x3A4A6A : 0;
    }

    Picture picture() const {
        Picture pixels(lcd_side * lcd_side);
        for (int at = 0; at < board_side * board_side; ++at) {
            const Tile tile{at % board_side, at / board_side};
            for (int line = 0; line < 5; ++line) {
                std::fill_n(&pixels.at(tile.first_pixel() + line * lcd_side), 5, colour_of(tile));
            }
        }
        return pixels;
    }

    Sandbox box_;
    std::deque<Tile> body_{{7, 10}, {6, 10}, {5, 10}};
    Tile apple_{14, 10};
    char heading_ = 'D';
    bool over_ = false;
    int time_ms_ = 600; ///< Of the last move, or of the key that starts the game.
    std::string events_ = fmt::format("  - {{at_ms: {}, keys: X}}\n", time_ms_);
};

} // namespace

TEST_CASE("attowpu: the Mandelbrot firmware draws what the host's floats give") {
    check_mandelbrot("run", "", 1);
}

TEST_CASE("attowpu: the Mandelbrot firmware draws the coarse picture in lockstep") {
    check_mandelbrot("cosim", "--set 'input.switches=[1]'", 8);
}

TEST_CASE("attowpu: the tune has each note at its pitch and time") {
    // A note, then its length in eighths.
    std::istringstream score("E2 E2 F2 G2  G2 F2 E2 D2     C2 C2 D2 E2     E3 D1 D4 "
                             "E2 E2 F2 G2  G2 F2 E2 D2     C2 C2 D2 E2     D3 C1 C4 "
                             "D2 D2 E2 C2  D2 E1 F1 E2 C2  D2 E1 F1 E2 D2  C2 D2 g4 "
                             "E2 E2 F2 G2  G2 F2 E2 D2     C2 C2 D2 E2     D3 C1 C4");
    constexpr int eighth_ms = 200;
    constexpr int gap_ms = 40;
    const Sandbox box;
    CHECK_THAT(run_firmware(box, "run", "tune", "--set clock_hz=1000000 --audio t.wav"),
               Contains("Ode to Joy"));
    const std::vector<Tone> tones = tones_in(read_sound(box.read("t.wav")));

    std::size_t played = 0;
    int time_ms = 0;
    char note = 0;
    for (int eighths = 0; score >> note >> eighths; ++played) {
        INFO("note " << played + 1 << ", " << note);
        REQUIRE(played < tones.size());
        const Tone& tone = tones[played];
        CHECK(tone.hertz == Approx(pitch_of(note)).epsilon(0.02)); // A semitone is 6%.
        CHECK(tone.start_ms - tones[0].start_ms == Approx(time_ms).margin(5));
        CHECK(tone.length_ms == Approx(eighths * eighth_ms - gap_ms).margin(5));
        time_ms += eighths * eighth_ms;
    }
    CHECK(played == tones.size());
}

TEST_CASE("attowpu: the snake follows each key, but does not reverse, and dies at the wall") {
    Snake snake;
    snake.check();
    for (const char* keys : {"A", "W", "S", "A", "AS", "S", "SD", "DW", "WA"}) {
        INFO(keys);
        snake.move(keys);
        snake.check();
    }
    while (!snake.over()) {
        snake.move("A");
    }
    snake.check("cosim");
}

TEST_CASE("attowpu: the snake grows on apples, and may follow its tail but not bite it") {
    Snake snake;
    for (const std::size_t length : {4U, 5U}) {
        while (snake.length() < length) {
            snake.chase_apple();
        }
        snake.check();
        snake.circle();
        REQUIRE(snake.over() == (length == 5));
        snake.check();
    }
}
