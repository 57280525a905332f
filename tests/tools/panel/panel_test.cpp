#include "helpers/catch.hpp"
#include "oddcore/support/words.hpp"
#include "screen.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstring>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

std::string program_at(std::string_view path) {
    return shell_word(project_file(path).native());
}

/// Reads the game off the screen, by the colours and sizes in its source.
class Snake {
public:
    using Tile = std::pair<int, int>;
    static constexpr std::uint32_t head = 0xC8FF64;
    static constexpr std::uint32_t apple = 0xFF3232;

    explicit Snake(const Screen& screen) : screen_(screen) {
        await("the apple", [&] { return screen.find(apple).has_value(); });
        wall_ = screen.find(0x3A4A6A).value();
    }

    /// There are 21 tiles of 5 pixels, 6 apart.
    Tile tile_of(std::uint32_t colour) const {
        const int pitch = 6 * (wall_.right - wall_.left) / (21 * 6 - 1);
        const Area area = screen_.find(colour).value();
        return {(area.left - wall_.left) / pitch, (area.top - wall_.top) / pitch};
    }

    /// The game pauses before each move, so the test does not depend on the host's speed.
    void move(const std::string& key = "") const {
        const std::string before = screen_.title();
        screen_.send(key.empty() ? "key F5" : fmt::format("keydown {} key F5", key));
        await("the next move", [&] {
            const std::string title = screen_.title();
            return title != before && title.find(" at step ") != std::string::npos;
        });
        if (!key.empty()) {
            screen_.send("keyup " + key);
        }
    }

private:
    const Screen& screen_;
    Area wall_;
};

} // namespace

TEST_CASE("panel: snake is played with real keys, and the picture follows") {
    const Sandbox box;
    Screen screen(box, program_at("firmware/attowpu/snake.att") + " --break play --json end.json");
    const Snake snake(screen);
    CHECK(snake.tile_of(Snake::apple) == Snake::Tile(14, 10));
    screen.await_title("running");
    screen.send("keydown d");
    screen.await_title("paused");
    screen.send("keyup d");
    CHECK(snake.tile_of(Snake::head) == Snake::Tile(7, 10));

    snake.move();
    CHECK(snake.tile_of(Snake::head) == Snake::Tile(8, 10));
    snake.move("w");
    CHECK(snake.tile_of(Snake::head) == Snake::Tile(8, 9));
    snake.move("d");
    for (int column = 9; column < 14; ++column) {
        CHECK(snake.tile_of(Snake::head) == Snake::Tile(column, 9));
        snake.move();
    }
    snake.move("s");
    CHECK(snake.tile_of(Snake::head) == Snake::Tile(14, 10));
    CHECK(snake.tile_of(Snake::apple) != Snake::Tile(14, 10));

    CHECK(screen.quit().status == 0);
    CHECK_THAT(box.read_json("end.json")["state"]["text"][1], Catch::StartsWith("Score: 1 "));
}

TEST_CASE("panel: km reads its console, steps both ways and reloads") {
    const Sandbox box;
    box.write("p.kas", ".KMA\n.CODE\nINPD A\nINC A\nOUTD A\nHALT\n");
    Screen screen(box, "p.kas --json end.json");
    const auto answer = [&](const std::string& number) {
        screen.await_title("waiting at step 0");
        screen.send("key Shift_L key Shift_L"); // frames in which the field takes the focus
        screen.send(fmt::format("type {}", number));
        screen.send("key Return");
    };
    answer("41");
    screen.await_title("halted at step 4");
    screen.send("key F6 key F6 key F6 key F7");
    screen.await_title("paused at step 2");

    // A source with an error leaves the old program where it was.
    box.replace("p.kas", "INC A", "ADD A, 100\nWRONG");
    screen.send("key F3 key F8");
    screen.await_title("paused at step 3");
    box.replace("p.kas", "WRONG", "NOP");
    screen.send("key F3 key F5");
    answer("23");
    screen.await_title("halted at step 5");
    CHECK(screen.quit().status == 0);
    CHECK(box.read_json("end.json")["state"]["a"] == 123);
}

TEST_CASE("panel: the mouse sets a breakpoint, a register and a word of memory") {
    const Sandbox box;
    Screen screen(box, program_at("tests/debugger/sessions/sum.kas") +
                           " --paused --json end.json --dump data=data");
    // The places are those of a window of 1280 by 800.
    const auto type_at = [&](int x, int y, const std::string& text) {
        screen.click({x, y, x, y});
        screen.send("key Shift_L key Shift_L type " + text);
        screen.send("key Return");
    };
    screen.await_title("paused at step 0");
    screen.click({670, 236, 670, 236}); // the margin of line 10
    type_at(740, 458, "0x100+1");       // register A
    type_at(828, 565, "7e");            // the byte at 4
    screen.send("key F5");
    screen.await_title("paused at step 22");
    CHECK(screen.quit().status == 0);
    CHECK(box.read_json("end.json")["state"]["a"] == 0x101 + 6);
    CHECK(box.read("data").starts_with(from_hex("07 01 00 00 7e 00")));
}

TEST_CASE("panel: the ODRA's Start key goes on after a STOP, and Reset starts again") {
    const Sandbox box;
    Screen screen(box, program_at("tests/debugger/sessions/table.asm") +
                           " --set keys=77 --json end.json");
    screen.await_title("halted at step 10");
    screen.send("key F6 key F2");
    screen.await_title("paused at step 0");
    const Area start = screen.find(0x207038).value();
    screen.click(start);
    screen.await_title("halted at step 10");
    screen.click(start);
    screen.await_title("halted at step 12");
    CHECK(screen.quit().status == 0);
    CHECK(box.read_json("end.json")["state"]["a"] == 77);
}

TEST_CASE("panel: the letter CPU's mark moves with each step, on the RTL too") {
    constexpr std::uint32_t rest_of_instruction = 0x705814;
    const Sandbox box;
    Screen screen(box, program_at("tests/debugger/sessions/count.let") +
                           " --paused --engine rtl --json end.json");
    screen.await_title("paused at step 0");
    const int at_b = screen.find(rest_of_instruction).value().left;
    screen.send("key F7");
    screen.await_title("paused at step 1");
    const int at_e = screen.find(rest_of_instruction).value().left;
    screen.send("key F7");
    screen.await_title("paused at step 2");
    const int at_g = screen.find(rest_of_instruction).value().left;
    CHECK(at_e > at_b);
    CHECK((at_g - at_e) / 2.0 == Approx((at_e - at_b) / 3.0).margin(1));
    CHECK(screen.quit().status == 0);
    CHECK(box.read_json("end.json")["engine"] == "rtl");
}

namespace {

/// Half a period of the test's tone is 25 samples, so one channel has changes at odd places too.
bool changes_only_in_pairs(const std::vector<std::int16_t>& samples) {
    for (std::size_t i = 1; i < samples.size(); i += 2) {
        if (samples[i] != samples[i - 1]) {
            return false;
        }
    }
    return true;
}

} // namespace

TEST_CASE("panel: the speaker sounds at its pitch, or the panel says that it cannot") {
    const Sandbox box;
    box.write("beep.att",
              "ADDR [0FH, 8] DATA [3528] CTRL+7(2) !\nagain: AJMP [again, 15] AJMP+15(2) !\n");
    {
        box.write("sound", "");
        Screen screen(box, "beep.att", "SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound");
        std::vector<std::int16_t> samples;
        std::size_t channels = 1;
        await("half a second of sound", [&] {
            const std::string bytes = box.read("sound");
            samples.resize(bytes.size() / 2);
            std::copy_n(bytes.data(), 2 * samples.size(), reinterpret_cast<char*>(samples.data()));
            std::erase(samples, 0);
            // SDL 3, which may stand in for SDL 2, writes two channels whatever it is asked for.
            channels = changes_only_in_pairs(samples) ? 2 : 1;
            return samples.size() >= 22050 * channels;
        });
        int crossings = 0;
        for (std::size_t i = 1; i < 22050 * channels; ++i) {
            crossings += (samples[i] < 0) != (samples[i - 1] < 0) ? 1 : 0;
        }
        CHECK(crossings == Approx(3528 / 4).margin(2));
    }
    Screen screen(box, "beep.att", "SDL_AUDIODRIVER=none");
    screen.await_title("running");
    const Finished finished = screen.quit();
    CHECK(finished.status == 0);
    CHECK_THAT(finished.err, Contains("warning: there is no sound device"));
}

TEST_CASE("panel: it names what is missing, and no other command needs a display") {
    const Sandbox box;
    const std::string panel =
        "env -u DISPLAY -u WAYLAND_DISPLAY oddcore panel " + program_at("firmware/km/hanoi.kas");
    const Finished finished = box.run(panel);
    CHECK(finished.status == 1);
    CHECK_THAT(finished.err, Contains("there is no display") && Contains("oddcore debug"));
    for (const char* wrong : {" --speed real", " --speed 0", " --speed fast", " --zoom 5"}) {
        CHECK(box.run(panel + wrong).status == 2);
    }
    CHECK_THAT(box.run(panel + " --break nowhere").err, Contains("there is no label 'nowhere'"));
    CHECK_THAT(box.run("ldd \"$(command -v oddcore)\"").out,
               Contains("libsystemc") && !Contains("libSDL") && !Contains("libGL") &&
                   !Contains("libX"));
    CHECK_THAT(box.run("cp \"$(command -v oddcore)\" .; ./oddcore panel p.kas").err,
               Contains("this build has no panel"));
}
