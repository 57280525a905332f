#include "oddcore/tools/mutate/explanations.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>

namespace oddcore::mutate {
namespace {

Excerpt excerpt_at(const TextFile& file, const YAML::Mark& mark) {
    return file.excerpt(std::min<std::size_t>(std::max(mark.pos, 0), file.text().size()), 1);
}

void require_shape(const YAML::Node& node, bool is_right, const std::string& complaint) {
    if (!is_right) {
        throw YAML::ParserException(node.Mark(), complaint);
    }
}

bool is_entry(const YAML::Node& node) {
    return node.IsMap() && node.size() == 2 && node["mutants"].IsDefined() &&
           node["mutants"].IsSequence() && !node["argument"].as<std::string>("").empty() &&
           node["argument"].IsScalar();
}

} // namespace

Explanations::Explanations(const std::filesystem::path& file) {
    if (file.empty()) {
        return;
    }
    const TextFile text = as_plain_yaml(TextFile::read(file, Encoding::detect, max_config_bytes));
    try {
        const YAML::Node top = YAML::Load(std::string(text.text()));
        const std::string shape =
            "expected a list of entries, each with a list of 'mutants' and an 'argument'";
        require_shape(top, top.IsSequence() || top.IsNull(), shape);
        for (const YAML::Node& entry : top) {
            require_shape(entry, is_entry(entry), shape);
            for (const YAML::Node& identity : entry["mutants"]) {
                require_shape(identity, identity.IsScalar(), "expected a mutant's identity");
                require_shape(identity, !entries_.contains(identity.Scalar()),
                              "this mutant has an argument already");
                entries_[identity.Scalar()] = {entry["argument"].Scalar(),
                                               excerpt_at(text, identity.Mark())};
            }
        }
    } catch (const YAML::Exception& failure) {
        throw LocatedError({{Severity::error, failure.msg, excerpt_at(text, failure.mark)}});
    }
}

std::vector<Message> Explanations::apply(const mutation::MutantSet& mutants,
                                         std::span<Outcome> outcomes) const {
    std::vector<Message> warnings;
    for (const auto& [identity, entry] : entries_) {
        const auto outcome = std::ranges::find(
            outcomes, identity, [](const Outcome& one) { return one.mutant->identity; });
        std::string flaw;
        if (outcome == outcomes.end()) {
            flaw = mutants.could_have(identity) ? "" : "is stale: the RTL has no such mutant";
        } else if (outcome->is_caught()) {
            flaw = "is wrong: it is caught by " + outcome->evidence;
        } else if (outcome->fate == Fate::proved) {
            flaw = "is needless: it is proved equivalent";
        } else {
            *outcome = {outcome->mutant, Fate::argued, entry.argument};
        }
        if (!flaw.empty()) {
            warnings.push_back({Severity::warning,
                                fmt::format("the argument for {} {}", identity, flaw),
                                entry.where});
        }
    }
    return warnings;
}

} // namespace oddcore::mutate
