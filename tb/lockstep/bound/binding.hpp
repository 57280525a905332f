#pragma once

#include "oddcore/lockstep/bound/fixed_settings.hpp"
#include "oddcore/lockstep/bound/roles.hpp"
#include "oddcore/run/machine.hpp"

#include <set>

namespace oddcore {

/// How closely a bound core is checked. Each level adds to the one before.
enum class CheckLevel { effects, peek, retire };

/// One of a bound core's memory ports. Its data is a row of lanes, each with one of memory's cells.
struct BusBinding {
    enum class Protocol { synchronous, asynchronous, handshake, acknowledge };
    static constexpr unsigned most_data_bits = 512;
    static constexpr unsigned most_lanes = 64;

    std::string prefix;                  ///< Of its pins' names.
    std::vector<std::uint32_t> memories; ///< What each value of `select` means.
    Protocol protocol = Protocol::synchronous;
    unsigned data_bits = 0;
    unsigned lane_bits = 0;
    unsigned latency = 1; ///< The fewest clocks from a request to its acknowledge.
    bool counts_words = false;
    bool is_big_endian = false;

    unsigned lanes() const { return data_bits / lane_bits; }
};

/// What a project file says of a core, as far as a harness must know. Each role that it binds has
/// become a pin of the glue.
class Binding {
public:
    static constexpr const char* retire_pin = "retire_valid_o";
    static constexpr const char* halt_pin = "stop_halt_o";
    static constexpr const char* fault_pin = "stop_fault_o";
    static constexpr const char* fault_code_pin = "stop_code_o";
    static constexpr const char* index_pin = "peek_index_i";
    static std::string peek_pin(std::string_view name) {
        return "peek_" + std::string(name) + "_o";
    }

    Binding(const Machine& of, FixedSettings settings, CheckLevel at_most)
        : machine(of), roles(*of.roles), fixed(std::move(settings)), level(at_most) {}
    Binding(const Binding&) = delete;
    Binding& operator=(const Binding&) = delete;

    const Machine& machine;
    const CoreRoles& roles;
    FixedSettings fixed;
    CheckLevel level;

    std::vector<BusBinding> buses;
    std::uint64_t reset_clocks = 4;
    /// By so many steps an effect and its record may be apart.
    std::uint64_t lag = 0;
    /// So many steps may show their effects or records after the core has shown its stop.
    std::uint64_t stop_lag = 0;
    bool is_read_after_edge = false;
    bool is_peeked_after_steps = false;

    void add_pin(const std::string& name, unsigned bits);
    std::span<const Port> ports() const { return ports_; }
    /// False too for a pin that the level leaves out.
    bool has(std::string_view pin) const;

    bool sees_writes_to(std::size_t memory) const;
    bool sees_codes() const { return has(roles.sending_port); }
    /// Throws Error if an image needs a strap that the core lacks, as one with a start address may.
    void require_straps(const Image& image, const Config& config) const;
    /// Each as a phrase, such as "the registers a and b".
    std::vector<std::string> unchecked() const;

private:
    std::set<std::string, std::less<>> pins_;
    std::vector<Port> ports_;
};

/// `tx_valid` for `tx_valid_o`, and `ip` for `retire_ip_o`.
std::string_view role_name(std::string_view port);

} // namespace oddcore
