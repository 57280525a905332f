#include "oddcore/tools/cli/run_files.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

/// Writes as it goes, since a trace can be far larger than memory.
class TraceRecorder : public Recorder {
public:
    TraceRecorder(const RecordLayout& layout, OutputFile& file) : layout_(layout), file_(file) {}

    bool needs_records() const override { return true; }

    void observe(ByteSpan records) override {
        std::string line;
        layout_.for_each(records, [&](ByteSpan record) {
            line.clear();
            layout_.trace(record, line);
            line += '\n';
            file_.write(line);
        });
    }

    std::string finish(Engine& /*engine*/, std::vector<Message>& /*warnings*/) override {
        return {};
    }

private:
    const RecordLayout& layout_;
    OutputFile& file_;
};

class MemoryDump : public Recorder {
public:
    explicit MemoryDump(std::size_t memory) : memory_(memory) {}

    std::string finish(Engine& engine, std::vector<Message>& /*warnings*/) override {
        return std::string(as_text(engine.memory(memory_)));
    }

private:
    std::size_t memory_;
};

} // namespace

RunFiles::RunFiles(const Options& options, const Machine& machine, const Config& config,
                   OutputFiles& outputs) {
    const auto add = [&](const std::string& path, std::unique_ptr<Recorder> recorder) {
        entries_.push_back({&outputs.open(path), std::move(recorder)});
    };
    if (!options.trace.empty()) {
        OutputFile& file = outputs.open(options.trace);
        entries_.push_back({&file, std::make_unique<TraceRecorder>(machine.record, file)});
    }
    for (const std::string& dump : options.dumps) {
        const std::size_t equals = dump.find('=');
        if (equals == std::string::npos || equals + 1 == dump.size()) {
            throw UsageError(fmt::format("--dump takes MEMORY=FILE, not {}", in_quotes(dump)));
        }
        add(dump.substr(equals + 1), std::make_unique<MemoryDump>(memory_named(
                                         dump.substr(0, equals), machine.memories(config))));
    }
    for (const Artifact& artifact : machine.artifacts) {
        if (const auto given = options.machine_options.find(artifact.option);
            given != options.machine_options.end()) {
            add(given->second, artifact.make_recorder(config));
        } else if (!artifact.key.empty() && !config.text(artifact.key).empty()) {
            add(config.text(artifact.key), artifact.make_recorder(config));
        }
    }
}

std::vector<Recorder*> RunFiles::observers() const {
    std::vector<Recorder*> recorders;
    for (const Entry& entry : entries_) {
        if (entry.recorder->needs_records()) {
            recorders.push_back(entry.recorder.get());
        }
    }
    return recorders;
}

void RunFiles::finish(Engine& engine) {
    std::vector<Message> warnings;
    for (const Entry& entry : entries_) {
        entry.file->write(entry.recorder->finish(engine, warnings));
    }
    write_standard_error(render(warnings, standard_error_colour()));
}

BackedFile::BackedFile(const std::optional<BackedMemory>& backed, OutputFiles& outputs)
    : own_(outputs.inputs()) {
    if (backed) {
        file_ = &own_.open(backed->file);
        memory_ = backed->memory;
        outputs.protect(backed->file);
    }
}

void BackedFile::finish(Engine& engine, const RunResult& result) {
    if (file_ != nullptr && !result.mismatch) {
        file_->write(as_text(engine.memory(memory_)));
        own_.commit();
    }
}

} // namespace oddcore::cli
