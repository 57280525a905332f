#include "sandbox.hpp"

#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include <sys/wait.h>

namespace oddcore::test {

namespace fs = std::filesystem;

fs::path project_file(std::string_view relative) {
    return fs::path(ODDCORE_SOURCE_DIR) / relative;
}

void use_test_cache() {
    setenv("ODDCORE_CACHE", ODDCORE_BINARY_DIR "/test-cache", 1);
}

std::string from_hex(std::string_view digits) {
    std::istringstream stream{std::string(digits)};
    std::string bytes;
    for (unsigned byte = 0; stream >> std::hex >> byte;) {
        bytes += static_cast<char>(byte);
    }
    return bytes;
}

Sandbox::Sandbox() {
    fs::create_directory(path());
}

fs::path Sandbox::path(std::string_view name) const {
    return root_.path() / "work" / name;
}

void Sandbox::write(std::string_view name, std::string_view bytes) const {
    fs::create_directories(path(name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Sandbox::read(std::string_view name) const {
    return read_file(path(name));
}

nlohmann::json Sandbox::read_json(std::string_view name) const {
    return nlohmann::json::parse(read(name));
}

std::set<std::string> Sandbox::files() const {
    std::set<std::string> names;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path())) {
        if (!entry.is_directory()) {
            names.insert(entry.path().lexically_relative(path()).string());
        }
    }
    return names;
}

void Sandbox::replace(std::string_view name, std::string_view original,
                      std::string_view replacement) const {
    std::string text = read(name);
    const std::size_t place = text.find(original);
    if (place == std::string::npos) {
        throw std::logic_error(fmt::format("{} no longer has '{}'", name, original));
    }
    write(name, text.replace(place, original.size(), replacement));
}

void Sandbox::plant_bug(std::string_view file, std::string_view original,
                        std::string_view replacement) const {
    run(fmt::format("oddcore rtl export {} rtl", file.substr(0, file.find('_'))));
    replace(fmt::format("rtl/{}", file), original, replacement);
}

Finished Sandbox::run(const std::string& command) const {
    const std::string line = fmt::format(
        R"(cd {0} && PATH={1}:"$PATH" ODDCORE_CACHE={1}/test-cache bash -c {2} )"
        "</dev/null >../out 2>../err",
        shell_word(path().native()), shell_word(ODDCORE_BINARY_DIR), "\"$(cat ../command)\"");
    write("../command", command);
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

} // namespace oddcore::test
