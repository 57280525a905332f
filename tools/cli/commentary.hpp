#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// Puts what the machine's commentators say of a run on standard error.
class CommentaryPrinter : public Recorder {
public:
    CommentaryPrinter(const Options& options, const Program& program, const Config& config);

    bool needs_records() const override { return !commentators_.empty(); }
    void resume(Engine& engine) override;
    void observe(ByteSpan records) override;
    std::string finish(Engine& /*engine*/, std::vector<Message>& /*warnings*/) override {
        return {};
    }

private:
    const Program& program_;
    std::vector<std::unique_ptr<Commentator>> commentators_;
};

} // namespace oddcore::cli
