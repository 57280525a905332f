// An input is a source file, so a finding can be given to `oddcore asm` as it is.

#include "oddcore/assemblers/asmc/assembler.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/assemblers/custasm/assembler.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/isa/km/settings.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/support/words.hpp"
#include "properties.hpp"
#include "seeds.hpp"

namespace oddcore::fuzzers {
namespace {

std::optional<TextFile> decoded(const char* name, std::string_view input) {
    return unless_refused([&] { return TextFile(name, std::string(input)); });
}

/// attoASM and custASM take a path only from one string, without escapes, after these words.
bool may_leave_scratch_folder(const TextFile& file) {
    const std::string text = to_upper(file.text());
    const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
    return (has("INCLUDE") || has("LABELS") || has("LIBRARY")) &&
           (has("..") || has("\"/") || has("\"\\"));
}

const std::vector<MemoryShape>& attowpu_memories() {
    static const auto memories = attowpu::memories({"attowpu", attowpu::settings()});
    return memories;
}

void run_kmas(std::string_view input) {
    static const auto memories = km::memories({"km", km::settings()});
    if (const std::optional<TextFile> file = decoded("input.kas", input)) {
        if (const Assembly assembly = kmas::assemble(*file); check_assembly(assembly, memories)) {
            check_km_image(assembly.image);
        }
    }
}

Inputs prepare_attoasm() {
    copy_to_scratch({"firmware/attowpu", "tests/assemblers/attoasm/sources"});
    return project_files(".att");
}

void run_attoasm(std::string_view input) {
    const std::optional<TextFile> file = decoded("input.att", input);
    if (file && !may_leave_scratch_folder(*file)) {
        const Assembly assembly = attoasm::assemble(*file);
        if (check_assembly(assembly, attowpu_memories())) {
            check_attowpu_image(assembly.image);
        }
    }
}

Inputs prepare_custasm() {
    copy_to_scratch(
        {"firmware/attowpu/km", "firmware/attowpu/tutorial", "tests/assemblers/custasm/sources"});
    return project_files(".casm");
}

void run_custasm(std::string_view input) {
    const std::optional<TextFile> file = decoded("input.casm", input);
    if (file && !may_leave_scratch_folder(*file)) {
        check_assembly(custasm::assemble(*file), attowpu_memories());
    }
}

/// AsmC names files by number, and seeks them only beside the source and in lib/.
Inputs prepare_asmc() {
    copy_to_scratch({"firmware/odra/lib"});
    const odra::Loadable data{{{0100, {1, 2, 3}}, {017777, {4, 5}}}, 0100};
    save("5.pt5", odra::five_channel_layout().punch(data));
    save("6.pt8", odra::eight_channel_layout().punch(data));
    save("7.pt5", "damaged");
    save("8.asm", " WSTAW 8\n KONIEC\n");
    Inputs inputs = project_files(".asm");
    inputs.insert(
        inputs.end(),
        {" WDANE 5\n WDANEX 6\n KONIEC\n",
         " AIF ASMPARM\n NOTA 1, 'a'\n AELIF 1\nX EQU (2+3)*4\n AELSE\n BYK 2, 'b'\n AFI\n"
         " BLOK 0c100\n DS [2] 1.5\n DS T7'Żab'\n DS T2'A/L/C07'\n DS T1'AB1'1\n"
         " KONIEC\n"});
    return inputs;
}

void run_asmc(std::string_view input) {
    if (decoded("input.asm", input)) {
        const Assembly assembly = asmc::assemble("input.asm", std::string(input));
        if (check_assembly(assembly, {&odra::memory_shape, 1})) {
            check_odra_image(assembly.image);
        }
    }
}

void run_letters(std::string_view input) {
    if (const std::optional<TextFile> file = decoded("input.let", input)) {
        const auto start = static_cast<letters::Letter>(input.size() % letters::letter_count);
        const Assembly assembly = letters::assemble(*file, start);
        if (check_assembly(assembly, {&letters::cell_shape, 1})) {
            check_letters_image(assembly.image);
        }
    }
}

} // namespace

std::vector<FuzzTarget> assembler_targets() {
    return {{"kmas", 2048, [] { return project_files(".kas"); }, run_kmas},
            {"attoasm", 2048, prepare_attoasm, run_attoasm},
            {"asmc", 2048, prepare_asmc, run_asmc},
            {"custasm", 2048, prepare_custasm, run_custasm},
            {"letters", 1024, [] { return project_files(".let"); }, run_letters}};
}

} // namespace oddcore::fuzzers
