#include "oddcore/drum/workload.hpp"

namespace oddcore::drum {
namespace {

class SilentHost : public Host {
public:
    SilentHost(Host& outer, const RecordSink& sink) : outer_(outer), sink_(sink) {}

    void trace(ByteSpan records) override {
        for_each_record<odra::Retire>(records, std::cref(sink_));
    }
    void read_input(InputLog& input) override { outer_.read_input(input); }
    bool keep_going(std::uint64_t steps) override { return outer_.keep_going(steps); }

private:
    Host& outer_;
    const RecordSink& sink_;
};

} // namespace

RunResult simulate(const Job& job, const RecordSink& sink, Host& host) {
    Job traced = job;
    traced.traced = sink != nullptr;
    Engine& model = process_model(job.machine);
    SilentHost silent(host, sink);
    model.load(job.image, job.config, job.input);
    RunResult result = run(model, traced, silent);
    // A short run ends before it asks, and a command may make many of them.
    result.stop = host.keep_going(result.steps) ? result.stop : Stop::interrupt;
    return result;
}

} // namespace oddcore::drum
