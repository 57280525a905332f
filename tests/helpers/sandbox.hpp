#pragma once

#include "oddcore/support/output_files.hpp"

#include <nlohmann/json_fwd.hpp>

#include <filesystem>
#include <set>
#include <string>

namespace oddcore::test {

/// A file or folder of the repository.
std::filesystem::path project_file(std::string_view relative);

/// Makes this process keep compiled RTL where the commands in a Sandbox do.
void use_test_cache();

/// "10 01 FF" as bytes.
std::string from_hex(std::string_view digits);

struct Finished {
    int status = 0;
    std::string out;
    std::string err;
};

/// An empty folder in which to run commands as a user would.
class Sandbox {
public:
    Sandbox();

    std::filesystem::path path(std::string_view name = {}) const;
    void write(std::string_view name, std::string_view bytes) const;
    std::string read(std::string_view name) const;
    nlohmann::json read_json(std::string_view name) const;
    std::set<std::string> files() const;

    /// Changes the first place in the file that has `original`. Throws if none has.
    void replace(std::string_view name, std::string_view original,
                 std::string_view replacement) const;
    /// Exports the RTL that has this file to rtl/, and changes it there.
    void plant_bug(std::string_view file, std::string_view original,
                   std::string_view replacement) const;

    /// Runs a line of bash, with the built commands on the path and no standard input.
    Finished run(const std::string& command) const;

private:
    ScratchFolder root_;
};

} // namespace oddcore::test
