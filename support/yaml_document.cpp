#include "oddcore/support/yaml_document.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/yaml_text.hpp"

#include <yaml-cpp/depthguard.h>

#include <algorithm>

namespace oddcore {

YamlDocument::YamlDocument(const TextFile& file) : plain_(as_plain_yaml(file)) {}

void YamlDocument::for_each(const std::function<void(const YAML::Node&)>& read,
                            std::string_view hint) {
    try {
        std::ranges::for_each(load_documents(std::string(plain_.text())), read);
    } catch (const YAML::DeepRecursion& failure) {
        report({Severity::error, "the YAML is nested too deeply", place_at(failure.mark, 1)});
    } catch (const YAML::Exception& failure) {
        report({Severity::error, "malformed YAML: " + failure.msg + std::string(hint),
                place_at(failure.mark, 1)});
    }
}

Excerpt YamlDocument::place_at(const YAML::Mark& mark, std::size_t length) const {
    return plain_.excerpt(static_cast<std::size_t>(std::max(mark.pos, 0)), length);
}

Excerpt YamlDocument::place_of(const YAML::Node& node) const {
    return place_at(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1);
}

void YamlDocument::report(const YAML::Node& node, std::string text) {
    if (!is_full()) {
        report({Severity::error, std::move(text), place_of(node)});
    }
}

void YamlDocument::report(Message error) {
    if (!is_full()) {
        errors_.push_back(std::move(error));
    }
}

void YamlDocument::throw_errors() const {
    if (!errors_.empty()) {
        throw LocatedError(errors_);
    }
}

} // namespace oddcore
