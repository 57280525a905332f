#include "oddcore/support/yaml_text.hpp"

#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <yaml-cpp/eventhandler.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace oddcore {
namespace {

/// The spaces that a tab stands for: the least indentation made of spaces, if there is any.
std::size_t tab_width(std::string_view text) {
    std::size_t least = 0;
    for (std::size_t at = text.find("\n "); at != std::string::npos;
         at = text.find("\n ", at + 1)) {
        const std::size_t end = text.find_first_not_of(' ', at + 1);
        if (end != std::string::npos && is_name_character(text[end])) {
            least = std::min(least == 0 ? SIZE_MAX : least, end - at - 1);
        }
    }
    return std::clamp<std::size_t>(least, 1, 8);
}

/// Where no value can start, as at a stray comma, yaml-cpp finds an empty document and stays put.
/// LoadAll would collect those until memory runs out. This stops that, and notes values in curly
/// quotes.
class FirstReading : public YAML::EventHandler {
public:
    using Mark = YAML::Mark;
    using Anchor = YAML::anchor_t;
    using Style = YAML::EmitterStyle::value;

    void OnDocumentStart(const Mark& mark) override {
        if (std::exchange(last_start_, mark.pos) == mark.pos) {
            throw YAML::ParserException(mark, "no key or value can start here");
        }
    }
    void OnDocumentEnd() override {}
    void OnNull(const Mark&, Anchor) override {}
    void OnAlias(const Mark&, Anchor) override {}
    void OnScalar(const Mark& mark, const std::string& tag, Anchor,
                  const std::string& text) override {
        constexpr std::u32string_view curly_quotes = U"“”„‘’‚«»";
        const bool is_plain = tag == "?";
        if (is_plain && !text.empty() &&
            curly_quotes.find(utf8::first(text).code) != std::string::npos) {
            curly.push_back({static_cast<std::size_t>(mark.pos), text});
        }
    }
    void OnSequenceStart(const Mark&, const std::string&, Anchor, Style) override {}
    void OnSequenceEnd() override {}
    void OnMapStart(const Mark&, const std::string&, Anchor, Style) override {}
    void OnMapEnd() override {}

    void read(const std::string& text) {
        std::istringstream stream(text);
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(*this)) {
        }
    }

    std::vector<PlainScalar> curly;

private:
    std::optional<int> last_start_;
};

std::string base64_of(std::string_view bytes) {
    return YAML::EncodeBase64(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
}

} // namespace

std::string with_plain_spaces(std::string_view text) {
    const std::size_t tab = tab_width(text);
    std::string result;
    bool indenting = true;
    char quote = 0;
    while (!text.empty()) {
        const std::size_t blank = quote == 0 ? utf8::blank_bytes(text) : 0;
        const char c = text.front();
        const char previous = result.empty() ? '\n' : result.back();
        if (blank > 0 && (indenting || c != '\t' || previous == ':' || previous == '-')) {
            result.append(indenting && c == '\t' ? tab : 1, ' ');
            text.remove_prefix(blank);
            continue;
        }
        const std::size_t size = quote == '"' && c == '\\' && text.size() > 1 ? 2 : 1;
        if (c == '\n' || c == quote) {
            quote = 0;
        } else if (quote == 0 && (c == '"' || c == '\'')) {
            quote = c;
        }
        indenting = c == '\n';
        result += text.substr(0, size);
        text.remove_prefix(size);
    }
    return result;
}

std::vector<YAML::Node> load_documents(const std::string& text) {
    FirstReading().read(text);
    return YAML::LoadAll(text);
}

std::vector<PlainScalar> scalars_in_curly_quotes(const std::string& text) {
    FirstReading reading;
    try {
        reading.read(text);
    } catch (const YAML::Exception&) {
        return reading.curly; // whoever loads the text reports that
    }
    return reading.curly;
}

std::string with_line_separators_escaped(std::string yaml) {
    for (const auto& [plain, escape] : {std::pair("\u2028", "\\L"), {"\u2029", "\\P"}}) {
        for (std::size_t at = 0; (at = yaml.find(plain, at)) != std::string::npos;) {
            yaml.replace(at, std::string_view(plain).size(), escape);
        }
    }
    return yaml;
}

std::string bytes_of_scalar(const YAML::Node& scalar) {
    std::string text = scalar.Scalar();
    if (scalar.Tag() != "tag:yaml.org,2002:binary") {
        return text;
    }
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    // The decoder reports no errors, and is safe only for ASCII.
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) {
        const std::vector<unsigned char> decoded = YAML::DecodeBase64(text);
        if (std::string bytes(decoded.begin(), decoded.end()); base64_of(bytes) == text) {
            return bytes;
        }
    }
    throw YAML::ParserException(scalar.Mark(), "a !!binary value must be Base64");
}

std::string scalar_of_bytes(const std::string& bytes) {
    YAML::Emitter quoted;
    quoted << YAML::DoubleQuoted << bytes;
    return YAML::Load(quoted.c_str()).Scalar() == bytes
               ? with_line_separators_escaped(quoted.c_str())
               : "!!binary \"" + base64_of(bytes) + '"';
}

} // namespace oddcore
