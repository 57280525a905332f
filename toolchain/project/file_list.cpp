#include "oddcore/toolchain/project/file_list.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/text_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace oddcore {
namespace {

constexpr std::size_t most_list_bytes = std::size_t{4} << 20U;
constexpr std::size_t most_lists = 1000;

struct ListWord {
    std::string text;
    std::size_t offset = 0;
    std::size_t length = 0;
};

std::size_t space_at(std::string_view text) {
    return text.starts_with("\u00A0") ? 2 : text.find_first_of(" \t\n") == 0 ? 1 : 0;
}

/// Quotes keep spaces in a word. Those after an equals sign belong to a Verilog string.
ListWord first_word(std::string_view text) {
    ListWord word;
    for (bool is_quoted = false; word.length < text.size(); ++word.length) {
        const std::string_view rest = text.substr(word.length);
        if (rest.front() == '\n' || (!is_quoted && space_at(rest.substr(0, 2)) != 0)) {
            break;
        }
        if (rest.starts_with("\\\"") || rest.starts_with("\\ ")) {
            word.text += rest[1];
            ++word.length;
            continue;
        }
        is_quoted = is_quoted != (rest.front() == '"');
        if (rest.front() != '"' || word.text.find('=') != std::string::npos) {
            word.text += rest.front();
        }
    }
    return word;
}

std::vector<ListWord> words_of_list(std::string_view text) {
    std::vector<ListWord> words;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("//") || rest.starts_with('#')) {
            at += std::min(rest.find('\n'), rest.size());
        } else if (rest.starts_with("/*")) {
            at += std::min(rest.find("*/", 2), rest.size()) + 2;
        } else if (const std::size_t space = space_at(rest.substr(0, 2)); space != 0) {
            at += space;
        } else {
            words.push_back(first_word(rest));
            words.back().offset = at;
            at += words.back().length;
        }
    }
    return words;
}

/// Puts in the values of $NAME, ${NAME} and $(NAME).
std::string with_variables(std::string_view text) {
    std::string result;
    for (std::size_t dollar = 0; (dollar = text.find('$')) != std::string_view::npos;) {
        result += text.substr(0, dollar);
        text.remove_prefix(dollar + 1);
        const std::size_t bracket = text.starts_with('{') || text.starts_with('(') ? 1 : 0;
        const std::string name(
            text.begin() + bracket,
            std::find_if_not(text.begin() + bracket, text.end(), is_name_character));
        const char* value = std::getenv(name.c_str());
        if (value == nullptr) {
            throw Error(fmt::format("the environment has no variable {}", in_quotes(name)));
        }
        result += value;
        text.remove_prefix(std::min(name.size() + 2 * bracket, text.size()));
    }
    return result.append(text);
}

std::vector<std::string> parts_of(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) {
        if (!part.empty()) {
            parts.push_back(part);
        }
    }
    return parts;
}

class ListReader {
public:
    ListReader(const std::filesystem::path& path, RtlSources& sources, const ListReader* parent)
        : path_(path), file_(TextFile::read(path, Encoding::detect, most_list_bytes)),
          words_(words_of_list(file_.text())), sources_(sources), parent_(parent) {}

    void read() {
        sources_.lists.push_back(path_);
        std::vector<Message> errors;
        for (; at_ < words_.size() && errors.size() < most_errors; ++at_) {
            try {
                take(words_[at_].text);
            } catch (const LocatedError&) {
                throw;
            } catch (const Error& error) {
                errors.push_back({Severity::error, error.what(),
                                  file_.excerpt(words_[at_].offset, words_[at_].length)});
            }
        }
        if (!errors.empty()) {
            throw LocatedError(std::move(errors));
        }
    }

private:
    static constexpr std::size_t most_errors = 50;

    const std::string& value() {
        if (at_ + 1 == words_.size()) {
            throw Error(words_[at_].text + " needs a value after it");
        }
        return words_[++at_].text;
    }

    /// Tools differ on where a relative path starts, so each of their choices is tried.
    std::filesystem::path found(const std::string& written) const {
        const std::filesystem::path name = with_variables(written);
        std::error_code ignored;
        for (const ListReader* list = this; list != nullptr; list = list->parent_) {
            if (std::filesystem::exists(list->path_.parent_path() / name, ignored)) {
                return list->path_.parent_path() / name;
            }
        }
        for (const std::filesystem::path& path : {sources_.folder / name, name}) {
            if (std::filesystem::exists(path, ignored)) {
                return path;
            }
        }
        return path_.parent_path() / name;
    }

    void read_nested(const std::filesystem::path& path) {
        std::error_code ignored;
        for (const ListReader* list = this; list != nullptr; list = list->parent_) {
            if (std::filesystem::equivalent(list->path_, path, ignored)) {
                throw Error(fmt::format("{} names itself through this line", path.string()));
            }
        }
        if (sources_.lists.size() > most_lists) {
            throw Error(fmt::format("a project may read at most {} file lists", most_lists));
        }
        ListReader(path, sources_, this).read();
    }

    void add_file(const std::string& word) {
        std::filesystem::path path = found(word);
        std::error_code ignored;
        for (const std::filesystem::path& folder : sources_.includes) {
            if (!std::filesystem::exists(path, ignored) &&
                std::filesystem::exists(folder / word, ignored)) {
                path = folder / word;
            }
        }
        is_file_list(path) ? read_nested(path) : sources_.add(path);
    }

    void take(const std::string& word) {
        if (word.starts_with("+incdir+")) {
            for (const std::string& folder : parts_of(word.substr(8), '+')) {
                sources_.includes.push_back(found(folder));
            }
        } else if (word.starts_with("+define+")) {
            const bool has_string = word.find('"') != std::string::npos;
            for (const std::string& define : parts_of(word.substr(8), has_string ? '\n' : '+')) {
                sources_.add_define(define);
            }
        } else if (word.starts_with('+')) {
            word.find("ext+") != std::string::npos ? sources_.verilator_options.push_back(word)
                                                   : sources_.add_plusarg(word);
        } else if (word.starts_with('-')) {
            take_option(word.substr(word.starts_with("--") ? 1 : 0));
        } else {
            add_file(word);
        }
    }

    void take_option(const std::string& option) {
        const auto is = [&](std::initializer_list<std::string_view> names) {
            return std::ranges::count(names, option) != 0;
        };
        const auto attached = [&] { return option.size() > 2 ? option.substr(2) : value(); };
        if (is({"-f", "-F"})) {
            read_nested(found(value()));
        } else if (option == "-y") {
            sources_.includes.push_back(found(value()));
        } else if (option == "-v") {
            add_file(value());
        } else if (is({"-top", "-top-module"})) {
            sources_.top = value();
        } else if (is({"-CFLAGS", "-LDFLAGS"})) {
            auto& options =
                option == "-CFLAGS" ? sources_.compiler_options : sources_.linker_options;
            std::ranges::copy(parts_of(with_variables(value()), ' '), std::back_inserter(options));
        } else if (option.starts_with("-I")) {
            sources_.includes.push_back(found(attached()));
        } else if (option.starts_with("-D")) {
            sources_.add_define(attached());
        } else if (option.starts_with("-G")) {
            sources_.add_parameter(attached());
        } else {
            // What is built, and where, is for oddcore to say.
            pass_on(!is({"-cc", "-sc", "-exe", "-build", "-binary", "-main", "-lint-only", "-j",
                         "-o", "-Mdir", "-prefix", "-threads", "-MAKEFLAGS"}) &&
                    !option.starts_with("-trace") && !option.starts_with("-coverage"));
        }
    }

    /// An option for Verilator. The next word is its value, unless it is an option or a source.
    void pass_on(bool is_wanted) {
        std::vector<std::string> words{words_[at_].text};
        if (at_ + 1 < words_.size()) {
            const std::string& next = words_[at_ + 1].text;
            if (next.find_first_of("+-") != 0 && !is_verilog_source(next) &&
                !is_verilog_header(next) && !is_c_source(next) && !is_file_list(next) &&
                !next.ends_with(".vlt")) {
                words.push_back(value());
            }
        }
        if (is_wanted) {
            std::ranges::copy(words, std::back_inserter(sources_.verilator_options));
        }
    }

    std::filesystem::path path_;
    TextFile file_;
    std::vector<ListWord> words_;
    std::size_t at_ = 0;
    RtlSources& sources_;
    const ListReader* parent_;
};

} // namespace

void read_file_list(const std::filesystem::path& file, RtlSources& sources) {
    ListReader(file, sources, nullptr).read();
}

} // namespace oddcore
