#include "assemble.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::test::casm {
namespace {

/// One text in both languages.
struct Spellings {
    std::string kas;
    std::string casm;
};

std::vector<Spellings> immediates_of(const km::Form& form) {
    const bool is_jump = form.immediate == km::Immediate::code_address ||
                         form.immediate == km::Immediate::displacement;
    std::vector<Spellings> all;
    for (const std::string number :
         {"0", "1", "-1", "127", "128", "255", "256", "-129", "0x12345678", "2147483647",
          "2147483648", "-2147483648", "4294967295"}) {
        all.push_back({number, is_jump ? "#" + number : number});
    }
    for (const std::string label : {"first", "near", "last"}) {
        all.push_back({"@" + label, is_jump ? label : "CODE_OFFSET " + label});
    }
    if (!is_jump) {
        all.push_back({"OFFSET words", "OFFSET words"});
        all.push_back({"'x'", "\"x\""});
    }
    return all;
}

std::vector<Spellings> instructions_of(const km::Form& form) {
    std::vector<Spellings> lines{{std::string(form.mnemonic), std::string(form.mnemonic)}};
    std::string separator = " ";
    const auto add_operand = [&](const std::vector<Spellings>& operands) {
        for (const Spellings& line : std::exchange(lines, {})) {
            for (const Spellings& operand : operands) {
                lines.push_back(
                    {line.kas + separator + operand.kas, line.casm + separator + operand.casm});
            }
        }
        separator = ", ";
    };
    for (unsigned i = 0; i < form.registers; ++i) {
        add_operand({{"A", "A"}, {"B", "B"}, {"C", "C"}, {"D", "D"}, {"S", "S"}, {"SP", "SP"}});
    }
    if (form.has_immediate()) {
        add_operand(immediates_of(form));
    }
    return lines;
}

} // namespace

TEST_CASE("custASM gives the bytes of kmas for every KM instruction form") {
    AssemblyOptions options;
    options.include_folders = {project_file("firmware/attowpu/km")};
    REQUIRE_FALSE(km::forms().empty());
    for (const km::Form& form : km::forms()) {
        Spellings source{".DATA\ntext DB \"Hi\", 7\nwords DW 1, -2\n.CODE\n@first: NOP\n@near:\n",
                         "include(\"km.casm\")\nDATA_SECTION\ntext: \"Hi\"\nDB 7\nwords: 1, -2\n"
                         "CODE_SECTION\nfirst: NOP\nnear:\n"};
        for (const Spellings& line : instructions_of(form)) {
            source.kas += line.kas + "\n";
            source.casm += line.casm + "\n";
        }
        const Assembly expected = kmas::assemble({"p.kas", source.kas + "@last: HALT\n"});
        const Assembly actual =
            custasm::assemble({"p.casm", source.casm + "last: HALT\n"}, options);
        INFO(source.casm);
        REQUIRE_FALSE(expected.failed());
        CHECK(messages_of(actual).empty());
        const std::string kmx = km::write_kmx(expected.image);
        CHECK(image_of(actual) == Bytes(kmx.begin(), kmx.end()));
    }
}

} // namespace oddcore::test::casm
