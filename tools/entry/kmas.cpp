// kmas: the assembler with the arguments and exit codes that KM's specification prescribes.

#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/km/settings.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <csignal>
#include <new>

namespace oddcore::kmas {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view usage =
    "usage: kmas SOURCE.kas [OUTPUT[.kmx]] [-v] [-i]\n"
    "Assembles a program for K's Machine.\n"
    "  OUTPUT  the executable; a relative path starts at the source's folder\n"
    "  -v      show the symbols and the sizes of the segments\n"
    "  -i      show each instruction with its line and address\n";

struct Failure {
    Status status;
    std::string text;
    bool show_usage = false;
};

struct Arguments {
    fs::path source;
    fs::path output;
    bool verbose = false;
    bool instructions = false;
};

Arguments parse(std::span<char*> words) {
    Arguments arguments;
    std::vector<fs::path> files;
    for (const std::string_view word : words) {
        if (word == "-v" || word == "-i") {
            (word == "-v" ? arguments.verbose : arguments.instructions) = true;
        } else if (word.starts_with('-') || files.size() == 2) {
            throw Failure{invalid_input_file, "unexpected argument " + in_quotes(word), true};
        } else {
            files.emplace_back(word);
        }
    }
    if (files.empty()) {
        throw Failure{invalid_input_file, "no source file was given", true};
    }
    arguments.source = files.front();
    if (!ends_with_ignoring_case(arguments.source.native(), ".kas")) {
        throw Failure{invalid_input_file, "the source's name must end in .kas, unlike " +
                                              in_quotes(arguments.source.native())};
    }
    if (files.size() == 1) {
        arguments.output = fs::path(arguments.source).replace_extension(".kmx");
        return arguments;
    }
    const fs::path& output = files.back();
    if (!output.has_filename() || output.filename() == "." || output.filename() == "..") {
        throw Failure{invalid_output_file, in_quotes(output.native()) + " does not name a file"};
    }
    arguments.output = arguments.source.parent_path() / output;
    if (std::error_code ignored;
        !output.has_extension() && !fs::is_other(arguments.output, ignored)) {
        arguments.output += ".kmx";
    }
    return arguments;
}

/// Gives a file's failures their exit codes. `cannot_open` is for one that was never opened.
template <class Action>
auto with_file(Status cannot_open, Action action) {
    try {
        return action();
    } catch (const FileError& error) {
        throw Failure{error.stage() == FileError::Stage::opening ? cannot_open
                                                                 : file_access_failure,
                      error.what()};
    }
}

std::string instruction_list(const Assembly& assembly) {
    std::string text;
    for (const Placement& placement : assembly.map.placements()) {
        if (placement.memory == km::index_of(km::Space::code)) {
            text +=
                fmt::format("L{}: {} at CS:{}\n", assembly.sources.line_of(placement.span).number,
                            assembly.sources.text(placement.span), placement.address);
        }
    }
    return text;
}

std::string verbose_report(const Assembly& assembly, const Arguments& arguments) {
    std::string text;
    for (const Symbol& symbol : assembly.symbols) {
        text += fmt::format("{} at {}:{}\n", symbol.name,
                            symbol.memory == km::index_of(km::Space::code) ? "CS" : "DS",
                            symbol.address);
    }
    return text + fmt::format("{}: {} of data, {} of code\n", printable(arguments.output.native()),
                              counted(contents_of(assembly.image, km::Space::data).size(), "byte"),
                              counted(contents_of(assembly.image, km::Space::code).size(), "byte"));
}

Status translate(const Arguments& arguments) {
    const Assembly assembly = assemble(with_file(
        invalid_input_file, [&] { return TextFile::read(arguments.source, Encoding::detect); }));
    if (assembly.failed()) {
        write_standard_error(render(assembly.messages(), standard_error_colour()));
        return static_cast<Status>(assembly.diagnostics.all().front().code);
    }
    with_file(invalid_output_file, [&] {
        OutputFiles outputs({arguments.source});
        outputs.open(arguments.output).write(km::write_kmx(assembly.image));
        write_standard_output(arguments.instructions ? instruction_list(assembly) : "");
        write_standard_output(arguments.verbose ? verbose_report(assembly, arguments) : "");
        outputs.commit();
    });
    return no_error;
}

Status report(const Failure& failure) {
    write_standard_error(render({Severity::error, failure.text}, standard_error_colour()));
    write_standard_error(failure.show_usage ? usage : "");
    return failure.status;
}

} // namespace
} // namespace oddcore::kmas

int main(int argc, char** argv) {
    using namespace oddcore::kmas;
    oddcore::reserve_standard_streams();
    std::signal(SIGXFSZ, SIG_IGN); // a file size limit is then an ordinary write error
    try {
        return translate(parse(std::span(argv, argc).subspan(1)));
    } catch (const Failure& failure) {
        return report(failure);
    } catch (const std::bad_alloc&) {
        return report({out_of_memory, "out of memory"});
    } catch (const std::exception& error) {
        return report({syntax_error, error.what()}); // the source is not text
    }
}
