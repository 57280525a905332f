// Random programs that keep the optimizer's assumption must do the same afterwards, on any input.

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <random>

using namespace oddcore::test;

namespace {

/// Each part of a program takes a number from 0 to 3 from the keys, and does something with it that
/// shows in A, which is punched. A table has four entries, each of which is also used by its name.
class ProgramMaker {
public:
    explicit ProgramMaker(unsigned seed) : random_(seed) {}

    std::string make() {
        for (part_ = 0; part_ < parts; ++part_) {
            // The chosen two bits of the keys go to the place of N.
            code_ += fmt::format(" CZK\n LL {}\n A = A&(3)\n", 17 - 2 * part_);
            offset_ = below(4) == 0 ? 0 : 1 + below(40);
            const unsigned kind = below(9);
            kind < 6 ? use_table(kind) : kind < 8 ? jump(kind == 6) : call();
            code_ += fmt::format("D{} A = A + [SUM]\n [SUM] = A\n WY 5\n", part_);
        }
        return fmt::format(
            " BLOK 0c400\nSTART NIC\n{} STOP ..*\nSUM DS 0\n NIC ..*\n{}{} KONIEC START\n", code_,
            data_, jumps_);
    }

    static constexpr unsigned parts = 4;

private:
    unsigned below(unsigned count) { return static_cast<unsigned>(random_() % count); }

    void add_table() {
        for (unsigned entry = 0; entry < 4; ++entry) {
            data_ += fmt::format("T{}E{} DS {}k20\n", part_, entry, 1 + below(100'000));
            code_ += fmt::format(" B5 = [T{}E{}]\n", part_, entry);
        }
        data_ += " NIC\n NIC ..*\n";
    }

    void use_table(unsigned kind) {
        add_table();
        const std::string add_offset = fmt::format(" B1 = A = A + ({})\n", offset_);
        const std::string base = fmt::format("T{}E0-{}", part_, offset_);
        if (kind == 0) {
            code_ += add_offset + fmt::format(" A = [{}+B1]\n", base);
        } else if (kind == 1) {
            data_ += fmt::format("Q{} EQU {}\n", part_, base);
            code_ += add_offset + fmt::format(" [Q{0}+B1] = A\n A = [T{0}E2]\n", part_);
        } else if (kind == 2) {
            // The index is negative, so the sum carries into the opcode, and the ! allows for that.
            code_ += fmt::format(" B1 = A - ({1})\n ! A = [T{0}E0+{1}+B1]\n", part_, offset_ + 4);
        } else if (kind == 3) {
            code_ += add_offset + fmt::format(" B2 = A + ({})\n A = [B2]\n", base);
        } else if (kind == 4) {
            data_ += fmt::format("P{} DS ({})k21\n NIC ..*\n", part_, base);
            code_ += add_offset + fmt::format(" B2 = A + [P{}]\n A = [B2]\n", part_);
        } else {
            code_ += add_offset + fmt::format(" A = A + [I{0}]\n R = A\n", part_);
            data_ += fmt::format("I{0} A = [{1}] ..D{0}\n", part_, base);
        }
    }

    void jump(bool through_k) {
        code_ +=
            fmt::format(through_k ? fmt::runtime(" B6 = A + ({1})\n NIC ..J{0}-{1}+B6\n")
                                  : fmt::runtime(" B1 = A + ({1})\n A = 0\n SKZ J{0}-{1}+B1\n"),
                        part_, offset_);
        jumps_ += fmt::format(" BLOK {}\nJ{}", 1024 + 128 * part_, part_);
        for (unsigned entry = 0; entry < 4; ++entry) {
            jumps_ += fmt::format(" A = ({}) ..D{}\n", below(8000), part_);
        }
    }

    void call() {
        add_table();
        code_ += fmt::format(" B1 = A + ({1})\n SKS S{0}\n", part_, offset_);
        data_ += fmt::format("S{0} DS 0, 0\n A = [T{0}E0-{1}+B1] ..S{0}\n", part_, offset_);
    }

    std::mt19937 random_;
    unsigned part_ = 0;
    unsigned offset_ = 0;
    std::string code_;
    std::string data_;
    std::string jumps_;
};

std::string outcome_of(const Sandbox& box, const std::string& program, unsigned keys) {
    box.run(fmt::format("oddcore run {} --set keys={} --max-steps 500 --punch5 out --json r.json",
                        program, keys));
    const nlohmann::json result = box.read_json("r.json");
    return nlohmann::json{result["stop"], result["steps"], result["state"]["a"]}.dump() +
           box.read("out");
}

} // namespace

TEST_CASE("drum optimize: an offset below a table's label does not break the table") {
    const Sandbox box;
    box.write("p.asm",
              " BLOK 0c100\nSTART CZK\n LL 17\n B1 = A\n A = [TWO]\n A = [ONE-20+B1]\n WY 6\n"
              " STOP ..*\nONE DS 2'P'k4\nTWO DS 2'Q'k4\n KONIEC START\n");
    REQUIRE(box.run("oddcore drum optimize p.asm -o o.pt5 --set keys=20").status == 0);
    CHECK(box.run("oddcore run o.pt5 --set keys=21").out == "Q");
}

TEST_CASE("drum optimize: random programs do the same on inputs that were not profiled") {
    constexpr unsigned programs = 20;
    unsigned rearranged = 0;
    for (unsigned seed = 1; seed <= programs; ++seed) {
        const Sandbox box;
        const std::string source = ProgramMaker(seed).make();
        INFO("seed " << seed << ":\n" << source);
        box.write("p.asm", source);
        const Finished finished = box.run("oddcore drum optimize p.asm -o o.pt5 --json o.json");
        INFO(finished.err);
        REQUIRE(finished.status == 0);
        rearranged += box.read_json("o.json")["moved"] > 10 ? 1 : 0;
        // Each part gets 1, 2 and 3, where the profile had only 0.
        for (const unsigned keys : {0b01'01'01'01U, 0b10'10'10'10U, 0b11'11'11'11U}) {
            const std::string expected = outcome_of(box, "p.asm", keys);
            REQUIRE(expected.starts_with("[\"halt\""));
            CHECK(outcome_of(box, "o.pt5", keys) == expected);
        }
    }
    CHECK(rearranged > programs / 2); // an optimizer that moved nothing would pass the rest
}
