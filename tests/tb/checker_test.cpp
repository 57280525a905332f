// The checker and the harness, against a sound core whose pins are tampered with.

#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/lockstep/km/harness.hpp"
#include "oddcore/machines/registry.hpp"

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;
using km::Pins;

namespace {

using Tampering = std::function<void(const Pins&)>;

/// A Verilated model computes an output again only when its inputs change. So the pins are put
/// back before each evaluation, and tampered with after it.
class TamperedCore : public Circuit {
public:
    TamperedCore(int seed, Tampering tamper)
        : core_(km::make_core(seed)), inside_(*core_), tamper_(std::move(tamper)) {}

    void* pin(const char* name) override { return &values_[name]; }
    void evaluate() override {
#define COPY_INPUT(name, bits)                                                                     \
    if (std::string_view(#name).ends_with("_i")) {                                                 \
        inside_.name = outside_.name;                                                              \
    }
        ODDCORE_KM_PORTS(COPY_INPUT)
        core_->evaluate();
#define COPY_OUTWARDS(name, bits) outside_.name = inside_.name;
        ODDCORE_KM_PORTS(COPY_OUTWARDS)
        tamper_(outside_);
    }
    void open_wave(const char* file) override {
        core_->open_wave(file);
    }
    void dump_wave(unsigned long long time) override {
        core_->dump_wave(time);
    }
    void close_wave() override {
        core_->close_wave();
    }

private:
    std::unique_ptr<Circuit> core_;
    Pins inside_;
    Tampering tamper_;
    std::map<std::string, std::uint64_t> values_;
    Pins outside_{*this};
};

km::Harness tampered(const Tampering& tamper) {
    return km::Harness([tamper](int seed) { return std::make_unique<TamperedCore>(seed, tamper); });
}

struct Caught : Mismatch {
    std::string output;
    std::uint64_t agreed_steps = 0;
};

Caught catch_with(RtlEngine& rtl, const std::string& lines,
                  const std::vector<std::string>& settings = {}) {
    const Machine& machine = machine_named("km");
    const Image image = km_image(lines);
    const Config config = configured(machine, settings);
    InputLog input;
    RecordingHost host("5");
    const RunResult result =
        cosimulate(model_of(machine), rtl, {machine, image, config, input}, host);
    REQUIRE(result.stop == Stop::mismatch);
    return {result.mismatch.value_or(Mismatch{}), host.output, result.steps};
}

Caught catch_tampering(const std::string& lines, const Tampering& tamper,
                       const std::vector<std::string>& settings = {}) {
    km::Harness rtl = tampered(tamper);
    return catch_with(rtl, lines, settings);
}

} // namespace

TEST_CASE("km: a wrong bit in any field of the retire port is caught and named") {
#define FLIP(field)                                                                                \
    std::pair<std::string, Tampering> {                                                            \
#field, [](const Pins& p) { p.retire_##field##_o ^= 1U; }                                  \
    }
    const std::vector flips{FLIP(ip),          FLIP(insn),     FLIP(fault),     FLIP(fault_addr),
                            FLIP(halt),        FLIP(rd),       FLIP(rd_value),  FLIP(mem_size),
                            FLIP(mem_segment), FLIP(mem_addr), FLIP(mem_value), FLIP(io),
                            FLIP(io_byte),     FLIP(sp),       FLIP(flags),     FLIP(next_ip),
                            FLIP(last)};
    std::size_t bytes_in_fields = 0;
    for (const Field& field : machine_named("km").record.fields) {
        bytes_in_fields += field.bytes;
    }
    CHECK(bytes_in_fields == sizeof(km::Retire));
    for (const auto& [field, flip] : flips) {
        CAPTURE(field);
        const Caught caught =
            catch_tampering("NOP | INC A | INC A", [&flip = flip](const Pins& pins) {
                if (pins.retire_ip_o == 1) {
                    flip(pins);
                }
            });
        CHECK(caught.step == 2);
        REQUIRE(caught.differences.size() == 1);
        CHECK(caught.differences[0].field == field);
    }
}

TEST_CASE("km: a late mismatch has the 32 steps before it, and only agreed output is shown") {
    // Round n is steps 3n-2 to 3n. The wrong one is the INC of round 5000, several batches in.
    const Caught caught =
        catch_tampering("@again: INC A | OUTC A | JMP @again", [](const Pins& pins) {
            pins.retire_rd_value_o += pins.retire_rd_value_o == 5000 ? 1 : 0;
        });
    CHECK(caught.step == 14998);
    CHECK(caught.agreed_steps == 14997);
    CHECK(caught.clock.has_value());
    CHECK(caught.differences.at(0).model == "0x00001388");
    CHECK(caught.differences.at(0).rtl == "0x00001389");
    REQUIRE(caught.history.size() == 32);
    CHECK(record_from<km::Retire>(caught.history[29]).rd_value == 4999);
    CHECK(record_from<km::Retire>(caught.history[2]).rd_value == 4990);
    std::string expected;
    for (int round = 1; round < 5000; ++round) {
        expected += static_cast<char>(round);
    }
    CHECK(caught.output == expected);
}

TEST_CASE("km: pins that disagree with the retire port are caught in that step") {
    Caught caught = catch_tampering("NOP | STOR A, 8 | NOP", [](const Pins& pins) {
        pins.mem_wdata_o ^= pins.mem_addr_o == 10 ? 0x80 : 0;
    });
    CHECK(caught.step == 2);
    CHECK_THAT(caught.cause,
               Contains("reports data[0xa]=00 data[0xb]=00, but its pins did data[0xa]=80"));

    caught = catch_tampering("NOP | OUTD A", [](const Pins& pins) { pins.tx_data_o = 'x'; });
    CHECK(caught.step == 2);
    CHECK_THAT(caught.cause, Contains("reports out=30, but its pins did out=78"));

    caught = catch_tampering("INPC A", [](const Pins& pins) { pins.rx_take_o = 0; });
    CHECK_THAT(caught.cause, Contains("reports in=35, but its pins did nothing"));
}

TEST_CASE("km: RTL that breaks the rules of its ports is caught") {
    const auto cause = [](const std::string& lines, const Tampering& tamper) {
        return catch_tampering(lines, tamper, {"rtl.wait_percent=80", "memory.data=16"}).cause;
    };
    CHECK_THAT(cause("LOAD A, 12", [](const Pins& p) { p.mem_addr_o += p.mem_segment_o; }),
               Contains("accessed data[0x10], which is outside"));
    CHECK_THAT(cause("NOP", [](const Pins& p) { p.mem_addr_o += p.mem_ready_i; }),
               Contains("changed a memory request"));
    CHECK_THAT(cause("OUTD A | OUTD A", [](const Pins& p) { p.tx_data_o ^= 1U - p.tx_ready_i; }),
               Contains("changed a console byte"));
    CHECK_THAT(cause("NOP", [](const Pins& p) { p.tx_valid_o |= p.stopped_o; }),
               Contains("goes on after it has stopped"));
    CHECK_THAT(cause("NOP", [](const Pins& p) { p.stopped_o = 0; }), Contains("stopped_o"));
    CHECK_THAT(cause("NOP", [](const Pins& p) { p.rx_req_o = 1; }), Contains("waits for input"));
    const auto retires_nothing = [](const Pins& p) { p.retire_valid_o = 0; };
    CHECK_THAT(cause("@again: JMP @again", retires_nothing), Contains("never retires"));
    CHECK_THAT(cause("NOP", retires_nothing), Contains("a stop that has not happened"));
}

TEST_CASE("km: memories are compared at the end") {
    // The harness's checks leave a core no way to get this far, so the memory itself is tampered
    // with.
    class WrongLastBytes : public km::Harness {
        using Harness::Harness;
        void read_memory(std::size_t index, std::uint64_t offset,
                         std::span<std::uint8_t> bytes) override {
            Harness::read_memory(index, offset, bytes);
            if (index != 0 && offset + bytes.size() == memory(index).size()) {
                bytes.back() ^= 0x40U;
            }
        }
    } rtl(km::make_core);
    const Caught caught = catch_with(rtl, "NOP");
    CHECK(caught.step == 2);
    REQUIRE(caught.differences.size() == 2);
    CHECK(caught.differences[0].field == "data[0x3ffff]");
    CHECK(caught.differences[1].field == "stack[0x3fff]");
    CHECK(caught.differences[1].rtl == "0x40");
}
