#include "oddcore/random/subset.hpp"

#include "oddcore/random/bench.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <sstream>

namespace oddcore {
namespace {

std::set<std::size_t> operations_named(const Machine& machine,
                                       const std::vector<std::string>& lists) {
    const std::vector<NamedOperation> operations = operations_of(machine);
    std::vector<std::string_view> names;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < operations.size(); ++i) {
        names.emplace_back(operations[i].name);
        names.insert(names.end(), operations[i].groups.begin(), operations[i].groups.end());
        owners.resize(names.size(), i);
    }
    std::set<std::size_t> found;
    for (std::string list : lists) {
        std::ranges::replace(list, ',', ' ');
        std::istringstream words(list);
        for (std::string word; words >> word;) {
            bool is_known = false;
            for (std::size_t i = 0; i < names.size(); ++i) {
                if (equal_ignoring_case(names[i], word)) {
                    found.insert(owners[i]);
                    is_known = true;
                }
            }
            if (!is_known) {
                throw UsageError(fmt::format("{0} has no operation {1}; the nearest is '{2}', and "
                                             "'oddcore fuzz {0} --list' shows all",
                                             machine.name, in_quotes(word), nearest(word, names)));
            }
        }
    }
    return found;
}

} // namespace

std::vector<NamedOperation> operations_of(const Machine& machine) {
    const Tailor* tailor = randomizer_of(machine).tailor;
    if (tailor == nullptr) {
        throw UsageError(fmt::format("the programs for {} cannot keep to a subset", machine.name));
    }
    return tailor->operations();
}

std::set<std::size_t> operations_outside(const Machine& machine,
                                         const std::vector<std::string>& only,
                                         const std::vector<std::string>& exclude) {
    const std::size_t count = operations_of(machine).size();
    const std::set<std::size_t> wanted = operations_named(machine, only);
    std::set<std::size_t> outside = operations_named(machine, exclude);
    for (std::size_t i = 0; i < count && !only.empty(); ++i) {
        if (!wanted.contains(i)) {
            outside.insert(i);
        }
    }
    if (outside.size() == count) {
        throw UsageError("no program can be made, since the subset has no operations");
    }
    return outside;
}

std::vector<std::string> allowed_operations(const Machine& machine, const Limits& limits) {
    std::vector<std::string> names;
    std::size_t position = 0;
    for (NamedOperation& operation : operations_of(machine)) {
        if (limits.allows(position++)) {
            names.push_back(std::move(operation.name));
        }
    }
    return names;
}

} // namespace oddcore
