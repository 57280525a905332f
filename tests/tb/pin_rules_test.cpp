// Rules of the ports that no retire record shows, each broken at the pins of a sound core.

#include "helpers/catch.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"

using namespace oddcore;

namespace {

/// Raises an output whenever an input has a certain value.
struct Glitch {
    const char* output;
    const char* input;
    std::uint8_t value;
};

class GlitchingCore : public Circuit {
public:
    GlitchingCore(std::unique_ptr<Circuit> core, Glitch glitch)
        : core_(std::move(core)), glitch_(glitch) {}

    void* pin(const char* name) override { return core_->pin(name); }
    void evaluate() override {
        core_->evaluate();
        if (pin_of<8>(*core_, glitch_.input) == glitch_.value) {
            pin_of<8>(*core_, glitch_.output) = 1;
        }
    }
    void open_wave(const char* /*file*/) override {}
    void dump_wave(unsigned long long /*time*/) override {}
    void close_wave() override {}

private:
    std::unique_ptr<Circuit> core_;
    Glitch glitch_;
};

std::string first_complaint(const Machine& machine, CircuitMaker make_circuit) {
    const std::unique_ptr<RtlEngine> rtl = machine.make_harness(std::move(make_circuit));
    const Config config = machine.default_config();
    const InputLog input{"", true};
    rtl->load(Image(), config, input);
    rtl->advance({1, 1}, nullptr);
    return rtl->progress().complaint ? rtl->progress().complaint->text : "";
}

/// Throws as the first step retires.
template <class Exception>
class ThrowingCore : public GlitchingCore {
public:
    explicit ThrowingCore(std::unique_ptr<Circuit> core)
        : GlitchingCore(std::move(core), {"rst_i", "rst_i", 1}) {}

    void evaluate() override {
        GlitchingCore::evaluate();
        if (pin_of<8>(*this, "retire_valid_o") == 1 && pin_of<8>(*this, "rst_i") == 0) {
            throw Exception("thrown by the test");
        }
    }
};

template <class Exception>
std::string complaint_after() {
    const Machine& machine = machine_named("letters");
    return first_complaint(machine, [&](int seed) {
        return std::make_unique<ThrowingCore<Exception>>(machine.make_core(seed));
    });
}

std::string complaint_about(std::string_view name, Glitch glitch) {
    const Machine& machine = machine_named(name);
    return first_complaint(machine, [&](int seed) {
        return std::make_unique<GlitchingCore>(machine.make_core(seed), glitch);
    });
}

} // namespace

TEST_CASE("pin rules: a core that runs may not show a stop or a fault") {
    for (const Machine& machine : machines()) {
        INFO(machine.name);
        CHECK_THAT(complaint_about(machine.name, {"stopped_o", "rst_i", 0}),
                   Catch::Contains("a stop that has not happened"));
        CHECK(complaint_about(machine.name, {"stopped_o", "rst_i", 2}).empty());
    }
    for (const char* machine : {"km", "letters"}) {
        CHECK_THAT(complaint_about(machine, {"fault_o", "rst_i", 0}), Catch::Contains("fault_o"));
    }
}

TEST_CASE("pin rules: reset masks the attoWPU's requests") {
    for (const char* request : {"code_req_o", "mem_req_o", "lcd_req_o"}) {
        CHECK_THAT(complaint_about("attowpu", {request, "rst_i", 1}),
                   Catch::Contains("during reset"));
    }
}

TEST_CASE("pin rules: the letter CPU's unused peek selectors read 0") {
    for (const std::uint8_t selector : {std::uint8_t{6}, std::uint8_t{7}}) {
        CHECK_THAT(complaint_about("letters", {"peek_data_o", "peek_sel_i", selector}),
                   Catch::Contains("peek_data_o"));
    }
}

TEST_CASE("harness: the RTL is blamed for a CircuitFailure, and for no other exception") {
    CHECK_THAT(complaint_after<CircuitFailure>(), Catch::Contains("thrown by the test"));
    CHECK_THROWS_AS(complaint_after<std::domain_error>(), std::domain_error);
}
