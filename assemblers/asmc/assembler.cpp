#include "oddcore/assemblers/asmc/assembler.hpp"

#include "oddcore/assemblers/asmc/pass.hpp"

namespace oddcore::asmc {
namespace {

/// The names that stand for a fixed address.
std::vector<Symbol> symbols_of(const Names& names) {
    std::vector<Symbol> symbols;
    for (const Names::Entry* entry : names.sorted()) {
        if (const Value& value = entry->second.value; value.is_address && !value.index) {
            symbols.push_back({entry->first, 0, value.number});
        }
    }
    return symbols;
}

} // namespace

Assembly assemble(const std::string& name, std::string bytes, const AssemblyOptions& options,
                  const odra::AsmcParameters& parameters) {
    Assembly assembly;
    const SourceText source =
        add_source(assembly.sources, name, std::move(bytes), options.encoding);
    Job job{assembly, parameters, Tapes(assembly.sources, options, name), Names(parameters)};

    PassResult first = Pass(job, Stage::analysis).run(source);
    const NamesPrintout names = print_names(job.names, assembly.sources, first.has_errors);
    std::string listing = std::move(first.printout) + "\n" + names.text;
    // The original stops at errors in the first pass. This goes on, to report the others too.
    if (first.is_complete) {
        const PassResult second = Pass(job, Stage::generation).run(source);
        assembly.image = odra::to_image(second.program);
        if (names.allows_code) {
            listing += "\n" + second.printout;
        }
    }
    assembly.symbols = symbols_of(job.names);
    assembly.listing = std::move(listing);
    assembly.symbol_table = names.text;
    return assembly;
}

} // namespace oddcore::asmc
