#include "oddcore/toolchain/verilator.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/known_tools.hpp"
#include "oddcore/toolchain/plugin_build.hpp"
#include "oddcore/toolchain/verilator_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <future>
#include <utility>

#include <dlfcn.h>

namespace oddcore {
namespace {

using Arguments = std::vector<std::string>;

Arguments joined(Arguments first, const Arguments& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Arguments verilator_arguments(const Design& design, const Verilation& verilation) {
    // State that reset leaves alone starts out random, so a missing reset shows up as a mismatch.
    Arguments words{"--prefix",
                    "Vtop",
                    "--top-module",
                    design.top,
                    "-O3",
                    "--trace-fst",
                    "--x-initial",
                    "unique",
                    "--x-assign",
                    "unique",
                    "--assert",
                    "--no-timing",
                    "+1364-2005ext+v",
                    "-Wno-fatal",
                    "-Werror-MODDUP",
                    "-Wno-TIMESCALEMOD",
                    "--output-split-cfuncs",
                    "500"};
    if (verilation.generated) {
        words = joined(words, {"-Wno-lint", "-Wno-style", "--trace-depth", "1"});
    }
    if (verilation.savable) {
        words.emplace_back("--savable");
    }
    for (const std::string& folder : design.folders()) {
        words.push_back("-Irtl/" + folder);
    }
    for (const std::string& file : design.compiled_files()) {
        words.push_back("rtl/" + file);
    }
    return joined(words, verilation.more_arguments);
}

std::string adapter_source(std::span<const Port> ports, const Arguments& tied_inputs) {
    std::string pins;
    for (const Port& port : ports) {
        pins += fmt::format("ODDCORE_PIN_ADDRESS({}, {})\n", port.name, port.bits);
    }
    std::string ties;
    for (const std::string& input : tied_inputs) {
        ties += fmt::format("std::memset(&top.{0}, 0, sizeof top.{0});\n", input);
    }
    return fmt::format(R"(#define ODDCORE_COVERAGE
#include "verilated_circuit.hpp"
#include "generated/Vtop.h"
extern "C" [[gnu::visibility("default")]] oddcore::Circuit* oddcore_make_circuit(int seed) {{
    return new oddcore::VerilatedCircuit<Vtop>(seed, [](Vtop& top) {{
        {}return oddcore::PinAddresses{{{}}};
    }});
}}
)",
                       ties, pins);
}

/// Verilator puts a mark before names that C++ or SystemC might use, and lists those nowhere.
std::string member_for(const TopPort& port, const std::filesystem::path& folder) {
    const std::string marked = "__SYM__" + port.member;
    const std::string header = read_file(folder / "generated/Vtop.h");
    for (std::size_t at = header.find(marked); at != std::string::npos;
         at = header.find(marked, at + 1)) {
        if (!is_name_character(header[at + marked.size()])) {
            return marked;
        }
    }
    return port.member;
}

FilesRead verilate_and_build(const Design& design, const Verilation& verilation,
                             const MessageSink& tell, const std::filesystem::path& folder) {
    for (const Tool& tool : {verilator_tool, compiler_tool, make_tool}) {
        tool.require();
    }
    const Arguments arguments = verilator_arguments(design, verilation);
    std::future<Outline> asked =
        std::async(std::launch::async, outline_of, arguments, design.top, folder);
    const ToolResult result =
        run_tool(verilator_tool, joined({"--cc", "--Mdir", "generated"}, arguments), folder);
    std::vector<Message> messages = verilator_messages(design, result.output);
    if (!result.succeeded) {
        if (messages.empty() || messages.front().severity != Severity::error) {
            throw ToolError("verilator failed", result.ending());
        }
        throw LocatedError(std::move(messages));
    }
    const Outline outline = asked.get();
    std::filesystem::remove_all(folder / "outline");
    Arguments tied;
    for (const TopPort& input : check_top_ports(design, outline.ports, verilation.ports)) {
        tied.push_back(member_for(input, folder));
        messages.push_back(
            {Severity::warning,
             fmt::format("nothing drives the input {}, so it is tied low", input.name)});
    }
    if (!verilation.generated) {
        std::ranges::for_each(messages, tell);
    }
    tell({Severity::note, fmt::format("compiling {}; later runs will find it cached", design.top)});
    build_plugin(adapter_source(verilation.ports, tied), folder);
    return outline.files;
}

/// Verilator refuses to save some designs, and for others it writes C++ that does not compile.
FilesRead build_savable_plugin_if_possible(const Design& design, Verilation verilation,
                                           const MessageSink& tell,
                                           const std::filesystem::path& folder) {
    bool has_told = false;
    try {
        const auto tell_and_note = [&](const Message& message) {
            has_told = true;
            tell(message);
        };
        return verilate_and_build(design, verilation, tell_and_note, folder);
    } catch (const LocatedError&) {
        if (!std::exchange(verilation.savable, false)) {
            throw;
        }
        std::filesystem::remove_all(folder / "generated");
        return verilate_and_build(design, verilation, has_told ? [](const Message&) {} : tell,
                                  folder);
    }
}

} // namespace

CircuitMaker compile(const Design& design, const Verilation& verilation, const MessageSink& tell) {
    Recipe recipe{design.top,
                  plugin_headers(),
                  fmt::format("{}\n{}\n{}", fmt::join(verilator_arguments(design, verilation), " "),
                              fmt::join(plugin_compiler_arguments(), " "),
                              adapter_source(verilation.ports, {})),
                  {verilator_tool, compiler_tool}};
    for (const Tool& tool : recipe.tools) {
        if (!tool.find().empty()) { // a build that is cached needs none
            require_tool(tool, tell);
        }
    }
    for (const NamedText& file : design.files) {
        recipe.files.push_back({"rtl/" + file.name, file.text});
    }
    const std::filesystem::path folder =
        cached_with_reads(recipe, [&](const std::filesystem::path& where) {
            return build_savable_plugin_if_possible(design, verilation, tell, where);
        });

    // It stays loaded, since circuits may outlive their maker.
    void* library = dlopen(plugin_in(folder).c_str(), RTLD_NOW | RTLD_LOCAL);
    const auto entry = [&](const char* name) {
        void* address = library != nullptr ? dlsym(library, name) : nullptr;
        if (address == nullptr) {
            throw Error(fmt::format("cannot load the compiled RTL: {}; removing {} builds it again",
                                    dlerror(), folder.string()));
        }
        return address;
    };
    if (design.has_memory_files()) {
        reinterpret_cast<void (*)(const char*)>(entry("oddcore_read_files_from"))(
            (folder / "rtl").c_str());
    }
    return [make = reinterpret_cast<Circuit* (*)(int)>(entry("oddcore_make_circuit"))](int seed) {
        return std::unique_ptr<Circuit>(make(seed));
    };
}

} // namespace oddcore
