#pragma once

#include "oddcore/assemblers/custasm/matcher.hpp"
#include "oddcore/assemblers/custasm/reader.hpp"
#include "oddcore/assemblers/custasm/settings.hpp"

namespace oddcore::custasm {

/// Reads a source into a Program, in which every instruction has its shortest overload.
class Parser {
public:
    Parser(Context& context, Program& program, Assembly& assembly, IncludedFiles& files,
           Span main_file);

    void parse();

private:
    void parse_labels();
    void parse_statement();
    void parse_def();
    void parse_file_directive();
    void parse_instruction();
    void parse_data();
    void add(const Statement& statement);
    void report_undefined_names();

    Context& context_;
    Program& program_;
    IncludedFiles& files_;
    Reader reader_;
    Line line_;
    Matcher matcher_;
    Settings settings_;
    std::int64_t least_bits_ = 0;
    /// Malformed data that starts with an unknown name: that name and the error, by offset.
    std::map<std::uint32_t, std::pair<NameId, Diagnostic>> doubtful_lines_;
};

} // namespace oddcore::custasm
