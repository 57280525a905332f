#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>

using namespace oddcore::test;
using Catch::Contains;

namespace {

constexpr const char* iceprog_success = "cdone: low\\nVERIFY OK\\ncdone: high\\nBye.";
constexpr const char* loader_success =
    "Verifying write (May take time)\\nDone\\nWait for CDONE DONE";

/// A command that packs an empty design. icepack wants some line after the device's.
std::string packed(std::string_view device, std::string_view file) {
    return fmt::format(R"(printf '.device {}\n.sym 0 x\n' | icepack >{})", device, file);
}

/// Has stand-ins for both programmers in mock/, so that no real one is ever reached. my.bit is an
/// empty design, as IceStorm packs it.
struct FlashFolder : Sandbox {
    FlashFolder() {
        for (const char* tool : {"mock/openFPGALoader", "mock/iceprog"}) {
            write(tool,
                  "#!/bin/sh\necho \"${0##*/} $*\" >\"$HERE/call\"\n"
                  "/bin/cp board.bin \"$HERE/flashed\"\nprintf \"$SAYS\"\nexit ${STATUS:-0}\n");
            std::filesystem::permissions(path(tool), std::filesystem::perms::owner_all);
        }
        run(packed("5k", "my.bit"));
    }

    Finished flash(const std::string& arguments, const std::string& says = iceprog_success,
                   const std::string& variables = "") const {
        return run(fmt::format(R"(o=$(command -v oddcore) all=$PATH
                                  HERE=$PWD PATH=$PWD/mock SAYS='{}' {} "$o" board flash {})",
                               says, variables, arguments));
    }
};

} // namespace

TEST_CASE("board: flash hands a bitstream to whichever programmer there is") {
    const FlashFolder box;
    CHECK(box.flash("my.bit").err == "flashed my.bit with iceprog\n");
    CHECK(box.read("call") == "iceprog board.bin\n");
    CHECK(box.read("flashed") == box.read("my.bit"));

    const std::string loader_call = "openFPGALoader -b ice40_generic --verify -f board.bin\n";
    CHECK(box.flash("my.bit --programmer openFPGALoader", loader_success).err ==
          "flashed my.bit with openFPGALoader\n");
    CHECK(box.read("call") == loader_call);

    box.run("rm mock/iceprog call");
    CHECK(box.flash("my.bit", loader_success).status == 0);
    CHECK(box.read("call") == loader_call);
}

TEST_CASE("board: flash builds a machine's bitstream, and takes one that was built", "[slow]") {
    const FlashFolder box;
    REQUIRE(box.run("oddcore board build letters").status == 0);
    CHECK(box.flash("letters", iceprog_success, R"(PATH="$PWD/mock:$all")").status == 0);
    CHECK(box.read("flashed") == box.read("letters.bin"));
    CHECK(box.flash("letters.bin").status == 0);
}

TEST_CASE("board: flash believes what the programmer says, and not its exit status") {
    const auto [programmer, says, status, text] =
        GENERATE(table<std::string, std::string, int, std::string>({
            {"openFPGALoader",
             "Verifying write\\nFail\\nVerification failed at 7\\nWait for CDONE DONE", 1,
             "Verification failed at 7"},
            {"openFPGALoader", "Verifying write\\nDone\\nWait for CDONE \\033[31mFAIL", 1,
             "CDONE stayed low"},
            {"openFPGALoader", "Error: block protection is set", 1, "openFPGALoader failed"},
            {"iceprog", "cdone: high\\nVERIFY OK\\ncdone: low", 1, "CDONE stayed low"},
            {"openFPGALoader", "", 0, "warning: openFPGALoader reported no error, but"},
            {"iceprog", "cdone: high", 0, "warning: iceprog reported no error, but"},
        }));
    const Finished run = FlashFolder().flash("my.bit --programmer " + programmer, says);
    CHECK(run.status == status);
    CHECK_THAT(run.err, Contains(text) && !Contains("flashed"));
}

TEST_CASE("board: flash refuses a file that cannot configure the chip") {
    const auto [change, flaw] = GENERATE(table<std::string, std::string>({
        {"echo notes >my.bit", "it has no preamble"},
        {"truncate -s 8 my.bit", "it is cut short"},
        {"truncate -s -3 my.bit", "it is cut short"},
        {"printf x | dd of=my.bit bs=1 seek=999 conv=notrunc", "its checksum is wrong"},
        {R"(printf '\176\252\231\176\1\6' >my.bit)", "it does not fill all four banks"},
    }));
    const FlashFolder box;
    box.run(change);
    const Finished run = box.flash("my.bit");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("my.bit is not an iCE40 bitstream: ") && Contains(flaw));
    CHECK(box.files().count("call") == 0);
}

TEST_CASE("board: flash takes the bitstreams of other chips, and a file of several") {
    const FlashFolder box;
    for (const std::string& make : {packed("1k", "other.bit"), packed("8k", "other.bit"),
                                    std::string("icemulti -p0 -o other.bit my.bit")}) {
        REQUIRE(box.run(make).status == 0);
        CHECK(box.flash("other.bit").err == "flashed other.bit with iceprog\n");
    }
}

TEST_CASE("board: flash says why it cannot") {
    const FlashFolder box;
    CHECK_THAT(box.flash("kn").err, Contains("unknown machine 'kn'"));

    const Finished failed = box.flash("my.bit", "unable to open ftdi device", "STATUS=2");
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, Contains("iceprog failed") && Contains("unable to open ftdi"));

    box.run("rm mock/*");
    const Finished missing = box.flash("km");
    CHECK(missing.status == 1);
    CHECK_THAT(missing.err, Contains("needs iceprog or openFPGALoader"));
}
