#include "annotated_source.hpp"

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

void check_source(const std::filesystem::path& path,
                  const std::function<Assembly(TextFile)>& assemble) {
    INFO(path);
    const Expectations expected = read_expectations(TextFile::read(path, Encoding::detect));
    REQUIRE(expected.memories.empty() != expected.errors.empty());
    const Assembly assembly = assemble(TextFile::read(path, Encoding::detect));
    check_errors(expected, assembly.messages());
    if (assembly.failed()) {
        return;
    }
    std::map<std::string, std::string> memories = expected.memories;
    for (const Segment& segment : assembly.image.segments) {
        memories.try_emplace(segment.memory); // then it is expected to be empty
    }
    for (const auto& [name, bytes] : memories) {
        INFO(name);
        CHECK(fmt::format("{:02X}", fmt::join(assembly.image.flatten({name}), " ")) ==
              fmt::format("{:02X}", fmt::join(as_bytes(bytes), " ")));
    }
}

} // namespace

void check_annotated_sources(const std::filesystem::path& folder,
                             const std::function<Assembly(TextFile)>& assemble) {
    REQUIRE_FALSE(std::filesystem::is_empty(folder));
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.is_regular_file()) {
            check_source(entry.path(), assemble);
        }
    }
}

} // namespace oddcore::test
