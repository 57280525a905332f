// A bound core's memory port, with the test in the place of the core.

#include "helpers/catch.hpp"
#include "oddcore/lockstep/bound/bus_port.hpp"
#include "oddcore/machines/registry.hpp"

using namespace oddcore;
using Protocol = BusBinding::Protocol;

namespace {

/// A port of 32 bits on KM's data segment, which starts with the bytes 10 to 17 in hexadecimal.
struct PlayedBus {
    PlayedBus(BusBinding wanted, const std::vector<std::string>& roles) : bus(std::move(wanted)) {
        bus.memories = {1};
        bus.data_bits = 32;
        bus.lane_bits = 8;
        for (const std::string& role : roles) {
            binding.add_pin(role, 1);
        }
        memories.load({{{"data", 0, {0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17}}}},
                      machine.memories(machine.default_config()));
        port.emplace(binding, bus, board, memories, *harness);
    }

    /// Returns the read data as the core would have sampled it.
    std::uint64_t clock() {
        port->drive(false);
        port->follow_address();
        port->acknowledge_at_once();
        port->read_at_edge(false);
        port->write_at_edge(writes);
        return pins["read_data_i"];
    }

    Bytes contents() {
        Bytes all = memories.copy(1);
        all.resize(8);
        return all;
    }

    const Machine& machine = machine_named("km");
    Binding binding{machine, FixedSettings(machine.default_config()), CheckLevel::retire};
    std::unique_ptr<RtlEngine> harness = machine.make_rtl();
    PinMemories memories{*harness};
    std::map<std::string, std::uint64_t> pins;
    PinBoard board{[this](const char* name) { return &pins[name]; }};
    BusBinding bus;
    std::optional<BusPort> port;
    std::vector<MemoryRequest> writes;
};

} // namespace

TEST_CASE("bus port: each protocol gives its data in its own clock") {
    const auto [protocol, latency, clocks_before] = GENERATE(table<Protocol, unsigned, int>({
        {Protocol::asynchronous, 1, 0},
        {Protocol::synchronous, 1, 1},
        {Protocol::handshake, 1, 1},
        {Protocol::acknowledge, 0, 0},
        {Protocol::acknowledge, 1, 1},
        {Protocol::acknowledge, 3, 3},
    }));
    PlayedBus played({.protocol = protocol, .latency = latency}, {});
    played.pins["address_o"] = 3;
    for (int i = 0; i < clocks_before; ++i) {
        CHECK(played.clock() != 0x16151413);
        CHECK(played.pins["acknowledge_i"] == 0);
    }
    CHECK(played.clock() == 0x16151413);
    CHECK(played.pins["acknowledge_i"] == (protocol == Protocol::acknowledge ? 1 : 0));
}

TEST_CASE("bus port: only a synchronous RAM holds its data") {
    const Protocol protocol = GENERATE(Protocol::synchronous, Protocol::handshake);
    PlayedBus played({.protocol = protocol}, {"request_o"});
    played.pins["request_o"] = 1;
    played.clock();
    played.pins["request_o"] = 0;
    CHECK(played.clock() == 0x13121110);
    CHECK((played.clock() == 0x13121110) == (protocol == Protocol::synchronous));
}

TEST_CASE("bus port: masks, sizes, word addresses and byte order choose the cells") {
    const auto [role, value, counts_words, is_big, expected] =
        GENERATE(table<std::string, unsigned, bool, bool, Bytes>({
            {"mask_o", 0b0110, true, false, {0x10, 0x11, 0x12, 0x13, 0x14, 0xCC, 0xBB, 0x17}},
            {"mask_o", 0b0001, true, true, {0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0xDD}},
            {"size_o", 2, false, false, {0x10, 0xDD, 0xCC, 0x13, 0x14, 0x15, 0x16, 0x17}},
            {"size_o", 2, false, true, {0x10, 0xCC, 0xDD, 0x13, 0x14, 0x15, 0x16, 0x17}},
            {"none", 0, false, true, {0x10, 0xAA, 0xBB, 0xCC, 0xDD, 0x15, 0x16, 0x17}},
        }));
    PlayedBus played({.counts_words = counts_words, .is_big_endian = is_big}, {role, "write_o"});
    played.pins["address_o"] = played.pins["write_o"] = 1;
    played.pins["write_data_o"] = 0xAABBCCDD;
    played.pins[role] = value;
    played.clock();
    CHECK(played.contents() == expected);
}

TEST_CASE("bus port: a request must hold until it is acknowledged, but a read may be given up") {
    const auto [is_write, pin, complaint] = GENERATE(table<bool, std::string, std::string>({
        {false, "address_o",
         "the RTL changed its request for data[0x1] before it was acknowledged"},
        {true, "request_o",
         "the RTL withdrew its request for data[0x1] before it was acknowledged"},
        {false, "request_o", ""},
    }));
    PlayedBus played({.protocol = Protocol::acknowledge, .latency = 5}, {"request_o", "write_o"});
    played.pins["request_o"] = played.pins["address_o"] = 1;
    played.pins["write_o"] = is_write ? 1 : 0;
    played.clock();
    played.pins[pin] = 0;
    played.clock();
    CHECK(played.harness->progress().complaint.value_or(Complaint()).text == complaint);
}

TEST_CASE("bus port: an acknowledge that gates its own request comes a clock later instead") {
    PlayedBus played({.protocol = Protocol::acknowledge, .latency = 0}, {"request_o"});
    played.pins["request_o"] = 1;
    played.port->drive(false);
    REQUIRE(played.port->acknowledge_at_once());
    played.pins["request_o"] = 0;
    REQUIRE_FALSE(played.port->request_stands());
    played.port->take_back_acknowledge();
    CHECK(played.pins["acknowledge_i"] == 0);
    played.pins["request_o"] = 1;
    played.port->read_at_edge(false);
    played.pins["request_o"] = 0;
    CHECK(played.clock() == 0x13121110);
    CHECK(played.pins["acknowledge_i"] == 1);
}
