#include <iostream>

#include <oddcore/tools/drum/profile/page_parts.hpp>
#include <oddcore/tools/drum/study.hpp>
#include <oddcore/tools/drum/sweep/tables.hpp>

using namespace oddcore;

// Its argument is an ODRA source.
extern "C" int sc_main(int /*argc*/, char** argv) {
    cli::Options options;
    options.file = argv[1];
    OutputFiles outputs;
    drum::Subject subject = drum::Subject::read(options, FileRole::source, outputs);
    int records = 0;
    const RunResult result = drum::simulate(subject.program.image(), subject.config, subject.input,
                                            5, [&](const odra::Retire&) { ++records; });
    std::cout << records << " records, " << name_of(result.stop) << '\n';

    options.programs = {options.file};
    options.variations = {"drum.interleave=1,3,5"};
    const drum::Grid grid = drum::Grid::read(options);
    std::cout << grid.runs_in({}).size() << " runs, the last with " << grid.value(2, 0) << '\n';

    std::cout << drum::csv_field("a,b") << '\n';
    std::cout << (drum::page::body.find("</main>") != std::string_view::npos) << '\n';
    return 0;
}
