#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/isa/image_formats.hpp"

using namespace oddcore;
using namespace oddcore::test;

TEST_CASE("formats: zero bytes are kept, and padding fills the memory") {
    const MemoryShape memory{"m", 6};
    const Image image{{{"m", 1, {0xA0, 0x00, 0x00}}, {"other", 0, {9}}}};
    CHECK(export_memory(image, memory, MemoryFormat::bin, false) == from_hex("00 A0 00 00"));
    CHECK(export_memory(image, memory, MemoryFormat::memh, false) == "00\na0\n00\n00\n");
    CHECK(export_memory(image, memory, MemoryFormat::memh, true) == "00\na0\n00\n00\n00\n00\n");
    CHECK(export_memory(image, memory, MemoryFormat::words, false) ==
          "00001 240\n00002 000\n00003 000\n");
    // 03 + 00 + 01 + 00 + A0 is A4, whose two's complement is 5C.
    CHECK(export_memory(image, memory, MemoryFormat::ihex, false) ==
          ":03000100A000005C\n:00000001FF\n");
}

TEST_CASE("formats: words may be wider than a byte") {
    const MemoryShape drum{"drum", 8192, 39};
    const Image image{{{"drum", 1, {0x40, 0x00, 0x00, 0x00, 0x09}}}};
    CHECK(export_memory(image, drum, MemoryFormat::memh, false) == "0000000000\n4000000009\n");
    CHECK(export_memory(image, drum, MemoryFormat::words, false) == "00001 4000000000011\n");
    CHECK(export_memory(image, drum, MemoryFormat::ihex, false) ==
          ":050005004000000009AD\n:00000001FF\n");
}

TEST_CASE("formats: objcopy reads Intel HEX back, across 64 KB pages") {
    Bytes bytes(200003);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        bytes[i] = static_cast<std::uint8_t>(i % 251 * (i % 3));
    }
    const Sandbox box;
    box.write("m.hex",
              export_memory({{{"m", 7, bytes}}}, {"m", 262144}, MemoryFormat::ihex, false));
    REQUIRE(box.run("objcopy -I ihex -O binary m.hex m.bin").status == 0);
    CHECK((box.read("m.bin") == as_text(bytes)));
}
