#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/km/model.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// A program on one of the two paths.
class PathRun {
public:
    PathRun(Engine& engine, const Image& image, bool fast, std::string_view code_bytes = "1024")
        : engine_(engine) {
        engine.load(image,
                    configured(machine_named("km"),
                               {fmt::format("memory.code={}", code_bytes), "memory.data=64",
                                "memory.stack=64", fmt::format("{}={}", fast_paths_key, fast)}),
                    input_);
    }

    /// All that can be seen after at most `steps` more, the kernel's time included.
    nlohmann::ordered_json advance(std::uint64_t steps, bool recorded = false) {
        Bytes records;
        const auto start = sc_core::sc_time::from_value(sc_core::sc_time_stamp().value());
        engine_.advance({steps}, recorded ? &records : nullptr);
        const Fault fault = engine_.progress().fault.value_or(Fault());
        nlohmann::ordered_json seen = engine_.state();
        seen["steps"] = engine_.progress().steps;
        seen["ns"] = (sc_core::sc_time_stamp() - start) / sc_core::sc_time(1, sc_core::SC_NS);
        seen["fault"] = fault.name;
        seen["came_from"] = fault.came_from.value_or(0);
        for (const auto& [name, bytes] :
             {std::pair("records", records), std::pair("data", engine_.memory(1)),
              std::pair("stack", engine_.memory(2))}) {
            seen[name] = std::hash<std::string_view>()(as_text(bytes));
        }
        return seen;
    }

private:
    Engine& engine_;
    InputLog input_{"", true};
};

Engine& shared_km_model() {
    return model_of(machine_named("km"));
}

/// Compares the paths at every limit, and after going on from it. The program must stop.
void check_every_limit(const std::string& lines, const nlohmann::json& at_the_end) {
    INFO(lines);
    // A segment grants direct access when it is first used. This takes 15 bytes and 4 steps.
    const Image image = km_image("LOAD A, 0 | PUSH A | POP A | JMP @go | @go: | " + lines);
    const auto cut_at = [&](std::uint64_t limit, bool fast, bool recorded) {
        PathRun run(shared_km_model(), image, fast);
        const std::string first = run.advance(limit, recorded).dump();
        return first + run.advance(1000, recorded).dump();
    };
    const nlohmann::ordered_json end = PathRun(shared_km_model(), image, true).advance(1000);
    REQUIRE(shared_km_model().pause() != Pause::budget);
    for (const auto& [key, value] : at_the_end.items()) {
        INFO(key);
        CHECK(end.at(key).dump() == value.dump());
    }
    for (std::uint64_t limit = 1; limit <= end["steps"]; ++limit) {
        for (const bool recorded : {false, true}) {
            INFO("cut after " << limit << (recorded ? " with records" : ""));
            REQUIRE(cut_at(limit, true, recorded) == cut_at(limit, false, recorded));
        }
    }
}

/// Grants direct access, with a latency of its own for each direction. Once it ticks, it changes
/// its first word behind the processor's back, and now and then takes the grant back and slows
/// down.
class RestlessRam : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<RestlessRam> socket{"socket"};
    std::array<std::uint8_t, 64> bytes{};
    unsigned transactions = 0;

    RestlessRam(const sc_core::sc_module_name& name, unsigned read_ns)
        : sc_module(name), read_ns_(read_ns) {
        socket.register_b_transport(this, &RestlessRam::transport);
        socket.register_get_direct_mem_ptr(this, &RestlessRam::grant);
        socket.register_transport_dbg(this, &RestlessRam::copy);
        SC_HAS_PROCESS(RestlessRam);
        SC_METHOD(tick);
        sensitive << tick_;
        dont_initialize();
    }

    void start_ticking() {
        ticks_ = transactions = 0;
        socket->invalidate_direct_mem_ptr(0, UINT64_MAX);
        tick_.cancel();
        tick_.notify(period_);
    }

private:
    void tick() {
        ++bytes[0];
        if (++ticks_ % 4 == 0) {
            socket->invalidate_direct_mem_ptr(0, UINT64_MAX);
        }
        tick_.notify(period_);
    }

    sc_core::sc_time latency(bool write) const {
        const std::uint64_t ns = read_ns_ + (write ? 7 : 0) + ticks_ / 4;
        return {static_cast<double>(ns), sc_core::SC_NS};
    }

    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        ++transactions;
        copy(payload);
        delay += latency(payload.is_write());
        payload.set_dmi_allowed(true);
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }

    bool grant(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& access) {
        access.set_dmi_ptr(bytes.data());
        access.set_end_address(bytes.size() - 1);
        access.set_read_latency(latency(false));
        access.set_write_latency(latency(true));
        access.allow_read_write();
        return true;
    }

    unsigned copy(tlm::tlm_generic_payload& payload) { return move_bytes(payload, bytes); }

    unsigned read_ns_;
    unsigned ticks_ = 0;
    sc_core::sc_time period_{370, sc_core::SC_US};
    sc_core::sc_event tick_;
};

} // namespace

TEST_CASE("km fast path: a limit may fall between a CMP and its jump") {
    // Each step but HALT takes two fetches, and three of them use a segment.
    check_every_limit("MOV C, 3 | @l: | DEC C | CMP C, 0 | JG @l | HALT",
                      {{"c", 0}, {"flags", 1}, {"steps", 15}, {"ns", 100.0 * (14 * 2 + 3 + 1)}});
}

TEST_CASE("km fast path: every jump agrees after every comparison, and before any") {
    for (const char* jump : {"JE", "JNE", "JG", "JGE", "JNG", "JL", "JLE", "JNL"}) {
        for (const char* before : {"NOP", "CMP A, 0", "CMP A, -2147483648", "CMP A, 2147483647",
                                   "DEC B | CMP B, A", "CMP A, 1 | INC A", "CMP A, 1 | NOP"}) {
            check_every_limit(fmt::format("{} | {} @end | INC D | @end: | HALT", before, jump),
                              {{"fault", ""}});
        }
    }
}

TEST_CASE("km fast path: a jump may land on the jump of a fused pair") {
    // The second time, JE sees the flags of CMP B, 1 and not those of CMP A, 5.
    check_every_limit("CMP A, 5 | @jump: | JE @end | INC B | CMP B, 1 | JMP @jump | @end: | HALT",
                      {{"b", 1}, {"steps", 11}});
}

TEST_CASE("km fast path: a jump may land inside an instruction") {
    // The MOV is at 15. Its operand, from 17 on, reads as INC B, NOP, HALT.
    check_every_limit("MOV A, 9437752 | MOV C, 17 | JMP C", {{"b", 1}, {"ip", 20}});
}

TEST_CASE("km fast path: a routine may return elsewhere, and SP may be any operand") {
    check_every_limit("CALL @f | INC A | INC B | HALT | @f: | POP C | ADD C, 2 | PUSH C | RET",
                      {{"a", 0}, {"b", 1}, {"sp", 0}});
    check_every_limit("PUSH SP | POP A | MOV B, 20 | PUSH B | POP SP | HALT",
                      {{"a", 4}, {"sp", 16}});
    check_every_limit("MOV SP, 21 | CALL SP | HALT | HALT | POP A | HALT", {{"a", 23}, {"ip", 27}});
}

TEST_CASE("km fast path: a fault inside a block comes at its step, and names the step before") {
    const auto [failing, fault] = GENERATE(table<std::string, std::string>({
        {"DIV A, B", "division-by-zero"},
        {"LOAD A, 61", "outside-data"},
        {"STOR A, 61", "outside-data"},
        {"LOAD A, -1", "outside-data"},
    }));
    check_every_limit("STOR A, 60 | JMP @on | HALT | @on: | " + failing + " | INC A | HALT",
                      {{"fault", fault}, {"steps", 7}, {"came_from", 21}, {"ip", 27}});
}

TEST_CASE("km fast path: the ends of the segments are where the plain stepper has them") {
    check_every_limit("@l: | INC S | MOVSD | JMP @l", {{"fault", "outside-data"}, {"s", 61}});
    check_every_limit("@l: | INC D | MOVSD | JMP @l", {{"fault", "outside-data"}, {"d", 61}});
    check_every_limit("INC SP | @l: | CALL @l", {{"fault", "outside-stack"}, {"sp", 57}});
    check_every_limit("POP A | RET", {{"fault", "outside-stack"}, {"sp", -4}});
    check_every_limit("MOV A, 1024 | JMP A", {{"fault", "outside-code"}, {"came_from", 21}});
    check_every_limit("MOV A, -2147483648 | DIV A, -1 | HALT", {{"a", INT32_MIN}, {"fault", ""}});
}

TEST_CASE("km fast path: a program may have more blocks than are kept") {
    // Each JNE is taken, to the next instruction, so a block of full length starts after each.
    Bytes code;
    for (int i = 0; i < 20'000; ++i) {
        code.insert(code.end(), {0x38, 1, 0x73, 0, 0, 0, 0}); // INC A, JNE
    }
    code.insert(code.end(), {0x70, 0, 0, 0, 0}); // JMP 0
    for (const bool recorded : {false, true}) {
        PathRun run(shared_km_model(), km::make_image(code, {}), true, "256K");
        CHECK(run.advance(3 * 40'001, recorded)["a"] == 60'000);
    }
}

TEST_CASE("km fast path: code that is patched or restored runs as it now is") {
    const bool recorded = GENERATE(false, true);
    Engine& model = shared_km_model();
    PathRun run(model, km_image("@l: | ADD A, 1 | JMP @l"), true);
    CHECK(run.advance(200, recorded)["a"] == 100);
    const SavedState unpatched = model.save();
    model.write_memory(0, 2, Bytes{5});
    CHECK(run.advance(200, recorded)["a"] == 600);
    model.restore(unpatched);
    CHECK(run.advance(200, recorded)["a"] == 200);
}

TEST_CASE("km fast path: code in a user's target may change unannounced") {
    RestlessRam code("code", 30);
    km::Model model("km", {.segments = {&code.socket, nullptr, nullptr}});
    PathRun run(model, km_image("@l: | ADD A, 1 | JMP @l"), true, "64");
    CHECK(run.advance(200)["a"] == 100);
    code.bytes[2] = 5;
    CHECK(run.advance(200)["a"] == 600);
}

TEST_CASE("km fast path: other modules get their turns at the same steps, and may end a grant") {
    RestlessRam data("data", 10);
    RestlessRam stack("stack", 43);
    km::Model model("km", {.segments = {nullptr, &data.socket, &stack.socket}});
    const Image image =
        km_image("MOV D, 8 | @l: | LOAD A, 0 | ADD B, A | MOVSD | CALL @f | JMP @l |"
                 "@f: | LOAD A, 0 | ADD C, A | STOR C, 4 | PUSH C | POP A | RET");
    const auto watch = [&](bool fast, bool recorded) {
        Runner::finish_elaboration();
        sc_core::sc_start(tlm::tlm_global_quantum::instance().compute_local_quantum());
        PathRun run(model, image, fast);
        data.start_ticking();
        stack.start_ticking();
        const std::string seen = run.advance(200'000, recorded).dump();
        CHECK(data.transactions > 10);
        return fmt::format("{} {} {}", seen, data.transactions, stack.transactions);
    };
    for (const bool recorded : {false, true}) {
        const std::string plain = watch(false, recorded);
        CHECK(watch(true, recorded) == plain);
    }
}

TEST_CASE("km fast path: a step that ends exactly on the quantum is followed by a sync") {
    RestlessRam data("data", 100);
    km::Model model("km", {.segments = {nullptr, &data.socket, nullptr}});
    // LOAD takes 300 ns and the others 200, so the 1111th round ends after 999.9 us, the NOP before
    // them makes that 1 ms, and the next LOAD must see the two ticks of that time.
    PathRun run(model, km_image("NOP | @l: | LOAD A, 0 | INC B | CMP A, 0 | JE @l | HALT"), true);
    data.start_ticking();
    const nlohmann::ordered_json end = run.advance(10'000);
    CHECK(end["a"] == 2);
    CHECK(end["b"] == 1112);
}
