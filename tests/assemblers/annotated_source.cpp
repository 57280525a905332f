#include "annotated_source.hpp"

#include "oddcore/tb/program.hpp"
#include "sandbox.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <map>
#include <regex>

namespace oddcore::test {
namespace {

struct Expectations {
    std::map<std::string, std::string> memories;
    std::vector<std::pair<std::string, std::string>> errors; ///< "line:column" and the text.
};

Expectations read_expectations(const TextFile& file) {
    const std::regex bytes(R"((?:;|//) =(\w+)((?: [0-9A-F]{2})*)$)");
    const std::regex error(R"((?:;|//) !(\d+) (.*)$)");
    Expectations expected;
    for (std::size_t number = 1; number <= file.line_count(); ++number) {
        const std::string line(file.line(number));
        if (std::smatch match; std::regex_search(line, match, bytes)) {
            expected.memories[match[1]] += from_hex(match.str(2));
        } else if (std::regex_search(line, match, error)) {
            expected.errors.emplace_back(fmt::format("{}:{}", number, match.str(1)), match[2]);
        }
    }
    return expected;
}

void check_errors(const Expectations& expected, std::vector<Message> messages) {
    INFO(render(messages, Colour::off));
    std::erase_if(messages, [](const Message& m) { return m.severity != Severity::error; });
    REQUIRE(messages.size() == expected.errors.size());
    for (std::size_t i = 0; i < messages.size(); ++i) {
        const Excerpt where = messages[i].where.value_or(Excerpt{});
        CHECK(fmt::format("{}:{}", where.line, where.column) == expected.errors[i].first);
        CHECK_THAT(messages[i].text, Catch::Contains(expected.errors[i].second));
    }
}

void check_source(const std::filesystem::path& path) {
    INFO(path);
    const Expectations expected = read_expectations(TextFile::read(path, Encoding::detect));
    REQUIRE(expected.memories.empty() != expected.errors.empty());
    try {
        const Machine& machine = machine_for(path);
        const Program program =
            Program::read(machine, path, FileRole::source, {}, machine.default_config());
        check_errors(expected, {});
        for (const MemoryShape& memory :
             program.machine.memories(program.machine.default_config())) {
            const auto found = expected.memories.find(std::string(memory.name));
            const std::string bytes = found == expected.memories.end() ? "" : found->second;
            CHECK(fmt::format("{:02X}", fmt::join(program.image().flatten(memory), " ")) ==
                  fmt::format("{:02X}", fmt::join(as_bytes(bytes), " ")));
        }
    } catch (const LocatedError& failure) {
        check_errors(expected, failure.messages());
    }
}

} // namespace

void check_annotated_sources(const std::filesystem::path& folder) {
    REQUIRE_FALSE(std::filesystem::is_empty(folder));
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.is_regular_file()) {
            check_source(entry.path());
        }
    }
}

} // namespace oddcore::test
