#include "attocode_sources.hpp"
#include "oddcore/support/process.hpp"
#include "rows.hpp"

#include <fmt/format.h>

namespace oddcore::bench {
namespace {

void measure_assemblers(Line& line, const Workbench& bench, const SourceShape& shape) {
    const Options& options = bench.options();
    const std::string source = bench.scratch_file("large.att");
    const std::string our_image = bench.scratch_file("ours.atc");
    const std::string their_image = bench.scratch_file("theirs.atc");
    const auto bytes = static_cast<double>(write_source(source, shape, options.source_bytes));

    const auto run_ours = [&] {
        std::filesystem::remove(our_image);
        return Sample{bench.run({bench.built("oddcore"), "asm", source, "-o", our_image}).seconds};
    };
    const auto run_theirs = [&] {
        std::filesystem::remove(their_image);
        return Sample{bench.run_peer(options.attoassembler, {source, their_image}).seconds};
    };
    const std::vector<SamplePair> pairs = interleave(run_ours, run_theirs, options.repetitions);

    const ToolResult comparison = run_tool({"cmp", "diffutils"}, {our_image, their_image}, ".");
    if (!comparison.succeeded) {
        throw ToolError("the sides did different work: their images differ", comparison.ending());
    }
    for (const auto& [ours, theirs] : pairs) {
        line.add(bytes / ours.seconds, bytes / theirs.seconds);
    }
}

} // namespace

void add_assembler_rows(std::vector<Row>& rows, const Workbench& bench) {
    const double megabytes = static_cast<double>(bench.options().source_bytes) / 1e6;
    for (const SourceShape& shape : source_shapes) {
        rows.push_back(
            {fmt::format("asm/{}", shape.name),
             {{fmt::format("attoASM, {:g} MB", megabytes), "The original assembler", "B/s",
               at_least(5)}},
             [&](std::vector<Line>& lines) { measure_assemblers(lines[0], bench, shape); },
             bench.options().attoassembler.empty() ? "--attoassembler" : ""});
    }
}

} // namespace oddcore::bench
