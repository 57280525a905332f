#include "oddcore/assemblers/custasm/assembler.hpp"

#include "oddcore/assemblers/custasm/emitter.hpp"
#include "oddcore/assemblers/custasm/parser.hpp"
#include "oddcore/assemblers/custasm/relaxation.hpp"

namespace oddcore::custasm {

Assembly assemble(TextFile source, const AssemblyOptions& options) {
    Assembly assembly;
    const Span main_file = assembly.sources.add(std::move(source));
    IncludedFiles files(assembly.sources, main_file, options);
    Context context{assembly.sources, Reporter(assembly.diagnostics)};
    Program program(context);
    try {
        Parser(context, program, assembly, files, main_file).parse();
        settle(context, program);
        emit(context, program, assembly);
    } catch (const LimitExceeded& limit) {
        context.reporter.error(limit.span.value_or(context.at), limit.what());
    }
    return assembly;
}

} // namespace oddcore::custasm
