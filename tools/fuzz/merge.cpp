#include "oddcore/tools/fuzz/merge.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::fuzz {

Results merge_files(const cli::Options& options) {
    std::optional<Results> all;
    for (const std::string& file : options.programs) {
        const std::string text = read_file(file);
        try {
            Results more = Results::parse(text);
            if (more.campaign.machine != cli::chosen_machine(options).name) {
                throw Error("these are results for " + in_quotes(more.campaign.machine));
            }
            if (!all) {
                all = Results{more.campaign};
            }
            all->merge(more);
        } catch (const UsageError&) {
            throw;
        } catch (const Error& error) {
            throw Error(fmt::format("cannot merge {}: {}", file, error.what()));
        }
    }
    std::uint64_t missing = 1;
    while (all->steps.contains(missing)) {
        ++missing;
    }
    const bool ended_early =
        !all->failures.empty() || (all->campaign.until_covered && all->is_covered());
    if (missing <= all->campaign.count && !ended_early) {
        throw Error(fmt::format("these files have {} of the campaign's {}; the first that is "
                                "missing is number {}",
                                all->steps.size(), counted(all->campaign.count, "program"),
                                missing));
    }
    return *all;
}

} // namespace oddcore::fuzz
