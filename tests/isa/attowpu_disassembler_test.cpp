#include "helpers/catch.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/isa/attowpu/disassembler.hpp"

#include <rapidcheck.h>

#include <random>

using namespace oddcore;
using Catch::Contains;

namespace {

constexpr std::size_t attocode_bytes = 1U << 24U;

Image image_of(Bytes bytes) {
    return {{{"attocode", 0, std::move(bytes)}}};
}

std::string disassembly_of(std::string source) {
    return attowpu::disassemble(attoasm::assemble({"p.att", std::move(source)}).image);
}

bool survives_round_trip(const Image& image) {
    std::string source = attowpu::disassemble(image);
    if (source.size() > max_file_bytes) {
        return false;
    }
    const Assembly again = attoasm::assemble({"again.att", std::move(source)});
    return again.diagnostics.all().empty() && again.image == image;
}

} // namespace

TEST_CASE("attoasm: each instruction has a statement of its own") {
    CHECK(attowpu::to_assembly(0x00) == "ADDR 0");
    CHECK(attowpu::to_assembly(0x8F) == "CTRL+7 !");
    CHECK(attowpu::to_assembly(0x6F) == "DATA+31 1");
    CHECK(attowpu::to_assembly(0xF0) == "AJMP |");
    for (unsigned code = 0; code < 256; ++code) {
        const auto byte = static_cast<std::uint8_t>(code);
        CHECK(attoasm::assemble({"p.att", attowpu::to_assembly(byte)}).image == image_of({byte}));
    }
}

TEST_CASE("attoasm: the disassembly groups wires, and names what they set off") {
    CHECK(disassembly_of("0 00000010 8 0000011! 15 ! DATA [0CAFEH] 16 1!0 <100H> 48 [5, 15] 63 1 "
                         "$C5C6FF") == "ADDR [0x02, 8]          // 000000\n"
                                       "CTRL [0x03, 7]          // 000008\n"
                                       "CTRL+7(2) !             // 00000F  temp TMP_WR\n"
                                       "DATA [0x0000CAFE]       // 000011\n"
                                       "DATA 1!0                // 000031\n"
                                       "<0x000100>              // 000034\n"
                                       "AJMP [0x0005, 15]       // 000100\n"
                                       "AJMP+15 1               // 00010F  jump to 000005\n"
                                       "ADDR+5 |                // 000110  halt\n"
                                       "ADDR+6 |                // 000111  halt\n"
                                       "AJMP+15 |               // 000112  halt\n");
}

TEST_CASE("attoasm: the disassembly finds every execution edge") {
    CHECK_THAT(disassembly_of("ADDR [4, 8] CTRL [1, 7] CTRL+7 1 ADDR+6 11"),
               Contains("alu ADD\n") && Contains("fpu FADD, memory_a M_WRL\n"));
    CHECK_THAT(disassembly_of("ADDR [11, 8] CTRL [13H, 7] CTRL+7(6) !"),
               Contains("text TX_WN x3\n"));
    CHECK_THAT(disassembly_of("ADDR [2, 8] CTRL [15, 7] CTRL+7 1"),
               Contains("temp 0x0F (no action)"));
    CHECK_THAT(disassembly_of("ADDR [15, 8] CTRL+7 1"), Contains("  speaker\n"));
    CHECK_THAT(disassembly_of("ADDR [16, 8] CTRL+7 1"), Contains("no unit at 0x10"));
    CHECK_THAT(disassembly_of("<18000H> AJMP [7, 15] AJMP+15 1"), Contains("jump to 018007"));
    CHECK_THAT(disassembly_of("<40> ADDR [1, 8]"), Contains("<0x000028>") && Contains("[0x01, 8]"));
}

TEST_CASE("attoasm: any bytes disassemble to a source of the same bytes") {
    // Plain random bytes would hardly ever make a run or a gap.
    const auto piece = rc::gen::exec([] {
        Bytes bytes(*rc::gen::inRange<std::size_t>(1, 40));
        unsigned code = *rc::gen::oneOf(rc::gen::just(0U), rc::gen::inRange(0U, 256U));
        const unsigned step = *rc::gen::element(0U, 1U);
        const unsigned varied = *rc::gen::element(0x00U, 0x40U, 0xC0U, 0xFFU);
        for (std::uint8_t& byte : bytes) {
            byte = static_cast<std::uint8_t>(code ^ (*rc::gen::arbitrary<std::uint8_t>() & varied));
            code += step;
        }
        return bytes;
    });
    setenv("RC_PARAMS", "seed=1 max_success=500 max_size=100", 0);
    CHECK(rc::check([&] {
        Bytes code;
        for (const Bytes& bytes : *rc::gen::container<std::vector<Bytes>>(piece)) {
            code.insert(code.end(), bytes.begin(), bytes.end());
        }
        RC_ASSERT(survives_round_trip(image_of(code)));
    }));
}

TEST_CASE("attoasm: a full memory disassembles to a source of the same bytes") {
    CHECK(survives_round_trip(image_of(Bytes(attocode_bytes, 0x00))));
    CHECK(survives_round_trip(image_of(Bytes(attocode_bytes, 0x8F))));
    Bytes noise(attocode_bytes);
    std::mt19937 random(1);
    for (std::uint8_t& byte : noise) {
        byte = static_cast<std::uint8_t>(random());
    }
    CHECK(survives_round_trip(image_of(noise)));
}
