#include "oddcore/toolchain/verilator.hpp"

#include "oddcore/support/output_files.hpp"
#include "oddcore/support/process.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/verilator_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>

#include <dlfcn.h>

// Neither make nor a shell is used, and every path that a tool sees is relative, so the names of
// the user's folders do not matter.

namespace oddcore {
namespace {

using Words = std::vector<std::string>;

constexpr Tool verilator_tool{"verilator", "verilator"};
constexpr Tool compiler_tool{"c++", "g++"};
constexpr const char* plugin_file = "circuit.so";

std::vector<NamedText> plugin_headers() {
    return {
#include "plugin_headers.inc"
    };
}

Words joined(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A plugin has its own, hidden copy of the runtime, so any version of Verilator will do.
Words compiler_arguments() {
    return {"-std=c++17", "-fPIC", "-fvisibility=hidden", "-w", "-pthread", "-c"};
}

Words verilator_includes(const std::filesystem::path& folder) {
    std::string root = run_tool_or_throw(verilator_tool, {"--getenv", "VERILATOR_ROOT"}, folder);
    root.erase(root.find_last_not_of('\n') + 1);
    return {"-I" + root + "/include", "-I" + root + "/include/vltstd"};
}

struct Unit {
    std::string source;
    std::string optimization;
};

void compile_at_once(const std::vector<Unit>& units, const std::filesystem::path& folder) {
    const Words common = joined(compiler_arguments(), verilator_includes(folder));
    std::vector<std::future<std::string>> jobs;
    jobs.reserve(units.size());
    for (const Unit& unit : units) {
        jobs.push_back(std::async(std::launch::async, run_tool_or_throw, compiler_tool,
                                  joined(common, {unit.optimization, unit.source}), folder));
    }
    for (std::future<std::string>& job : jobs) {
        job.get();
    }
}

/// The objects of Verilator's runtime, which take longer to compile than a small core.
Words runtime_objects(const std::filesystem::path& scratch) {
    Recipe recipe{"runtime", plugin_headers(),
                  fmt::format("{}{}{}", run_tool_or_throw(verilator_tool, {"--version"}, scratch),
                              run_tool_or_throw(compiler_tool, {"--version"}, scratch),
                              fmt::join(compiler_arguments(), " "))};
    recipe.files.push_back({"main.cpp", "#include \"plugin_files.hpp\"\n"
                                        "#include \"plugin_runtime.hpp\"\n"
                                        "#include <verilated.cpp>\n"
                                        "#include <verilated_cov.cpp>\n"
                                        "#include <verilated_save.cpp>\n"
                                        "#include <verilated_threads.cpp>\n"});
    recipe.files.push_back({"waves.cpp", "#include <verilated_fst_c.cpp>\n"});
    const std::filesystem::path folder = cached(recipe, [](const std::filesystem::path& where) {
        compile_at_once({{"main.cpp", "-O0"}, {"waves.cpp", "-O1"}}, where);
    });
    return {folder / "main.o", folder / "waves.o"};
}

Words verilator_arguments(const Design& design, const Verilation& verilation) {
    // State that reset leaves alone starts out random, so a missing reset shows up as a mismatch.
    Words words{"--cc",
                "--Mdir",
                "generated",
                "--prefix",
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

std::string adapter_source(std::span<const Port> ports, const Words& tied_inputs) {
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

/// What runs once, or only for a waveform, is not worth optimizing.
void gather_sources(const std::filesystem::path& folder, const std::string& adapter) {
    std::string hot;
    std::string cold = adapter;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "generated")) {
        const std::string name = entry.path().filename();
        const bool is_cold = name.ends_with("__Slow.cpp") || name.starts_with("Vtop__Trace") ||
                             name.starts_with("Vtop__Syms");
        if (name.ends_with(".cpp")) {
            (is_cold ? cold : hot) += fmt::format("#include \"generated/{}\"\n", name);
        }
    }
    write_file(folder / "hot.cpp", hot);
    write_file(folder / "cold.cpp", cold);
}

void build_plugin(const Design& design, const Verilation& verilation, const MessageSink& tell,
                  const std::filesystem::path& folder) {
    compiler_tool.require();
    const ToolResult result =
        run_tool(verilator_tool, verilator_arguments(design, verilation), folder);
    std::vector<Message> messages = verilator_messages(design, result.output);
    if (!result.succeeded) {
        if (messages.empty() || messages.front().severity != Severity::error) {
            throw ToolError("verilator failed", result.ending());
        }
        throw LocatedError(std::move(messages));
    }
    const Words tied =
        check_ports(design, read_file(folder / "generated/Vtop.h"), verilation.ports);
    for (const std::string& input : tied) {
        messages.push_back({Severity::warning,
                            fmt::format("nothing drives the input {}, so it is tied low", input)});
    }
    if (!verilation.generated) {
        std::ranges::for_each(messages, tell);
    }
    tell({Severity::note, fmt::format("compiling {}; later runs will find it cached", design.top)});
    gather_sources(folder, adapter_source(verilation.ports, tied));
    const Words runtime = runtime_objects(folder);
    compile_at_once({{"hot.cpp", "-O1"}, {"cold.cpp", "-O0"}}, folder);
    run_tool_or_throw(
        compiler_tool,
        joined(joined({"-shared", "-s", "-pthread", "-o", plugin_file, "hot.o", "cold.o"}, runtime),
               {"-lz", "-Wl,--wrap=fopen"}),
        folder);
    for (const char* spent : {"generated", "hot.o", "cold.o"}) {
        std::filesystem::remove_all(folder / spent);
    }
}

/// Verilator refuses to save some designs, and for others it writes C++ that does not compile.
void build_savable_plugin_if_possible(const Design& design, Verilation verilation,
                                      const MessageSink& tell,
                                      const std::filesystem::path& folder) {
    bool has_told = false;
    try {
        const auto tell_and_note = [&](const Message& message) {
            has_told = true;
            tell(message);
        };
        build_plugin(design, verilation, tell_and_note, folder);
    } catch (const LocatedError&) {
        if (!std::exchange(verilation.savable, false)) {
            throw;
        }
        std::filesystem::remove_all(folder / "generated");
        build_plugin(design, verilation, has_told ? [](const Message&) {} : tell, folder);
    }
}

} // namespace

CircuitMaker compile(const Design& design, const Verilation& verilation, const MessageSink& tell) {
    Recipe recipe{design.top, plugin_headers(),
                  fmt::format("{}\n{}\n{}", fmt::join(verilator_arguments(design, verilation), " "),
                              fmt::join(compiler_arguments(), " "),
                              adapter_source(verilation.ports, {}))};
    for (const NamedText& file : design.files) {
        recipe.files.push_back({"rtl/" + file.name, file.text});
    }
    const std::filesystem::path folder = cached(recipe, [&](const std::filesystem::path& where) {
        build_savable_plugin_if_possible(design, verilation, tell, where);
    });

    // It stays loaded, since circuits may outlive their maker.
    void* library = dlopen((folder / plugin_file).c_str(), RTLD_NOW | RTLD_LOCAL);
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
