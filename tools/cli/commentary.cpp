#include "oddcore/tools/cli/commentary.hpp"

namespace oddcore::cli {

CommentaryPrinter::CommentaryPrinter(const Options& options, const Program& program,
                                     const Config& config)
    : program_(program) {
    for (const Commentary& commentary : program.machine.commentaries) {
        if (commentary.flag.empty() || options.machine_options.contains(commentary.flag)) {
            commentators_.push_back(commentary.make_commentator(program.image(), config));
        }
    }
}

void CommentaryPrinter::resume(Engine& engine) {
    for (const std::unique_ptr<Commentator>& commentator : commentators_) {
        commentator->resume(engine);
    }
}

void CommentaryPrinter::observe(ByteSpan records) {
    std::string text;
    std::vector<Commentator::Warning> warnings;
    program_.machine.record.for_each(records, [&](ByteSpan record) {
        for (const std::unique_ptr<Commentator>& commentator : commentators_) {
            commentator->comment(record, text, warnings);
        }
        for (const Commentator::Warning& warning : warnings) {
            text += render(program_.explain(Severity::warning, warning.address, warning.text),
                           standard_error_colour());
        }
        warnings.clear();
    });
    write_standard_error(text);
}

} // namespace oddcore::cli
