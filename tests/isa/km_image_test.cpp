#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/isa/km/disassembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/km/settings.hpp"

#include <rapidcheck.h>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

Image read_hex(std::string_view after_signature) {
    return km::read_kmx("KMX" + from_hex(after_signature), "p.kmx");
}

bool survives_disassembly(const Image& image) {
    const Assembly again = kmas::assemble({"again.kas", km::disassemble(image)});
    return !again.failed() && again.image == image;
}

} // namespace

TEST_CASE("km: a KMX file is the signature, the data's length, the data and the code") {
    const Image image = km::make_image({0x38, 0x01, 0x00}, {0xAA, 0x00});
    CHECK(km::write_kmx(image) == "KMX" + from_hex("02 00 00 00 AA 00 38 01 00"));
    CHECK(read_hex("02 00 00 00 AA 00 38 01 00") == image);
    CHECK(read_hex("00 00 00 00 90 00 00") == km::make_image({0x90, 0, 0}, {}));
    CHECK(read_hex("02 00 00 00 AA 00 38 01 00 0A") == image);
    CHECK(read_hex("02 00 00 00 AA 00 38 01 00 0D 0A") == image);
    CHECK_THROWS(read_hex("00 00 00 00 10 01 00 0A"));
    CHECK_NOTHROW(km::read_kmx("KMX" + std::string(4 + 262144 + 1, '\0'), "full.kmx"));
}

TEST_CASE("km: foreign and oversized KMX files are refused with the reason") {
    CHECK_THROWS_WITH(km::read_kmx("", "p.kmx"), "p.kmx is empty, not a KMX image");
    CHECK_THROWS_WITH(km::read_kmx("\177ELF....", "p.kmx"), Contains("7F 45 4C, not with the sig"));
    CHECK_THROWS_WITH(read_hex("01 00 04 00 00"), Contains("declares 262145 bytes of data, but"));
    CHECK_THROWS_WITH(read_hex("FF FF FF FF 00"), Contains("declares 4294967295 bytes"));
    CHECK_THROWS_WITH(km::read_kmx("KMX" + std::string(4 + 262146, '\0'), "p.kmx"),
                      Contains("262146 bytes of code"));
}

TEST_CASE("km: a KMX file is refused wherever it is cut, even after an operand's zero") {
    const std::string whole = "KMX" + from_hex("02 00 00 00 00 00 10 01 01 00 00 00 F0 01 00");
    CHECK_NOTHROW(km::read_kmx(whole, "p.kmx"));
    for (std::size_t size = 1; size < whole.size(); ++size) {
        CAPTURE(size);
        CHECK_THROWS_WITH(km::read_kmx(whole.substr(0, size), "p.kmx"), Contains("is truncated"));
    }
}

TEST_CASE("km: the disassembler names targets and variables, and keeps stray bytes") {
    const std::string source = km::disassemble(
        read_hex("0E 00 00 00 48 69 21 00 09 09 09 09 09 09 09 09 09 09" // "Hi!", 0, ten 9s
                 " 13 01 04 00 00 00  73 F5 FF FF FF  70 02 00 00 00  38 07  EE  00"));
    CHECK(source == ".KMA\n"
                    ".DATA\n"
                    "d00000  DB \"Hi!\", 0\n"
                    "d00004  DB 10 DUP(9)\n"
                    ".CODE\n"
                    "@L00000:\n"
                    "        LOAD A, OFFSET d00004        ; 00000  13 01 04 00 00 00\n"
                    "        JNE @L00000                  ; 00006  73 F5 FF FF FF\n"
                    "        JMP 2                        ; 0000B  70 02 00 00 00\n"
                    "        .RAW 0x38, 0x07              ; 00010  38 07\n"
                    "        .RAW 0xEE                    ; 00012  EE\n"
                    "        HALT                         ; 00013  00\n");
}

TEST_CASE("km: any loadable image disassembles to a source of the same bytes") {
    // Bytes drawn from these are opcodes, registers and small addresses more often than not.
    const auto likely = rc::gen::oneOf(
        rc::gen::arbitrary<std::uint8_t>(), rc::gen::inRange<std::uint8_t>(0, 8),
        rc::gen::just<std::uint8_t>(0), rc::gen::inRange<std::uint8_t>(' ', '~'),
        rc::gen::map(rc::gen::elementOf(std::vector(km::forms().begin(), km::forms().end())),
                     [](const km::Form& form) { return form.opcode; }));
    setenv("RC_PARAMS", "seed=1 max_success=2000 max_size=200", 0);
    CHECK(rc::check([&] {
        auto code = *rc::gen::container<Bytes>(likely);
        while (!km::ends_in_halt(code)) {
            code.push_back(0);
        }
        RC_ASSERT(survives_disassembly(km::make_image(code, *rc::gen::container<Bytes>(likely))));
    }));
    CHECK(survives_disassembly(km::make_image(Bytes(262144, 0), Bytes(262144, '"'))));
}
