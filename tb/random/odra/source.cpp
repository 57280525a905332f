#include "oddcore/random/odra/source.hpp"

#include "oddcore/isa/odra/disassembler.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

std::string placed_line(const Placed& placed) {
    return block_line(placed.address) + "\n" +
           (placed.is_instruction ? unplaced_line(placed.word)
                                  : fmt::format("        DS 0c{:013o}", placed.word));
}

std::string unplaced_line(Word instruction) {
    // As if it stood at its own K, which is then never left out.
    return "        " + to_assembly(instruction, Fields::of(instruction).k);
}

std::string chained_line(Fields fields) {
    fields.k = 1;
    fields.z = false;
    const std::string text = to_assembly(fields.word(), 0);
    return text.starts_with(':')
               ? fmt::format("        :{:03o} 0c{:05o}, ++, B{}", fields.tpg, fields.n, fields.b)
               : fmt::format("        {} ..++", text);
}

std::string chained_jump_line(Fields fields) {
    return fmt::format("        :{:03o} ++, ++, B{}", fields.tpg, fields.b);
}

std::string block_line(Address address) {
    return fmt::format("        BLOK 0c{:05o}", address);
}

std::string last_line(Address start) {
    return fmt::format("        KONIEC 0c{:05o}", start);
}

} // namespace oddcore::odra
