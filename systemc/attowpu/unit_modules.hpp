#pragma once

#include "oddcore/systemc/attowpu/unit.hpp"
#include "oddcore/systemc/attowpu/units/calculators.hpp"
#include "oddcore/systemc/attowpu/units/out.hpp"
#include "oddcore/systemc/attowpu/units/small_queue.hpp"
#include "oddcore/systemc/attowpu/units/temp.hpp"
#include "oddcore/systemc/memory_port.hpp"

#include <functional>
#include <optional>

// The thin modules around the plain classes in units/.

namespace oddcore::attowpu {

/// `Logic` has execute() and output(). A reset makes it anew.
template <class Logic>
class UnitModule : public Unit {
public:
    using Maker = std::function<Logic(const Config&)>;

    explicit UnitModule(
        const sc_core::sc_module_name& name, Maker make = [](const Config&) { return Logic(); })
        : Unit(name), make_(std::move(make)) {}

    void reset(const Config& config) override { logic_.emplace(make_(config)); }
    Logic& logic() { return *logic_; }

    void archive(Archive& archive) override {
        if constexpr (requires { logic().archive(archive); }) {
            logic().archive(archive);
        } else {
            Unit::archive(archive);
        }
    }
    /// After the logic, or its memory, was changed other than by a command.
    void refresh_output() { drive(logic().output()); }

protected:
    void execute(const Command& command, Retire& record) override {
        logic().execute(command, record);
        drive(logic().output());
    }

private:
    Maker make_;
    std::optional<Logic> logic_;
};

/// A unit with a memory of its own, behind a TLM socket.
template <class Logic>
class StorageModule : public UnitModule<Logic>, private ByteStore {
public:
    MemoryPort memory;

    StorageModule(const sc_core::sc_module_name& name, tlm_utils::tlm_quantumkeeper& local_time,
                  const std::function<Logic(ByteStore&, const Config&)>& make)
        : UnitModule<Logic>(name,
                            [this, make](const Config& config) { return make(*this, config); }),
          memory("memory", local_time) {}

    /// Programs have written nothing at or above this address.
    std::uint64_t written_end() const { return written_end_; }
    void reset(const Config& config) override {
        UnitModule<Logic>::reset(config);
        written_end_ = 0;
    }

private:
    std::uint8_t read(std::uint64_t address) override {
        std::uint8_t byte = 0;
        return memory.read(address, {&byte, 1}) ? byte : 0;
    }
    std::uint32_t read_cell(std::uint64_t address, unsigned bytes) override {
        const tlm::tlm_dmi& direct = memory.direct();
        if (!direct.is_read_allowed() || direct.get_read_latency().value() != 0 ||
            direct.get_start_address() != 0 || address + bytes - 1 > direct.get_end_address()) {
            return ByteStore::read_cell(address, bytes);
        }
        return join_bytes(bytes, [&](unsigned i) { return direct.get_dmi_ptr()[address + i]; });
    }
    bool write(std::uint64_t address, std::uint8_t byte) override {
        written_end_ = std::max(written_end_, address + 1);
        return memory.write(address, {&byte, 1});
    }

    std::uint64_t written_end_ = 0;
};

class QueueModule : public UnitModule<SmallQueue> {
public:
    using UnitModule::UnitModule;

    void archive(Archive& archive) override {
        UnitModule::archive(archive);
        wake_in(logic().next_step());
    }

private:
    void execute(const Command& command, Retire& record) override {
        UnitModule::execute(command, record);
        wake_in(logic().next_step());
    }
    void wake(const Command& now, Retire& record) override {
        logic().step(now, record);
        drive(logic().output());
        wake_in(logic().next_step());
    }
};

/// The ALU and the FPU are wired to TEMP and OUT directly, not over the bus.
struct OperandLink : virtual sc_core::sc_interface {
    virtual std::uint32_t operand() = 0;
};

struct ResultLink : virtual sc_core::sc_interface {
    /// Returns what OUT holds afterwards.
    virtual std::uint32_t deliver(std::optional<std::uint32_t> result) = 0;
};

class TempModule : public UnitModule<Temp>, public OperandLink {
public:
    using UnitModule::UnitModule;
    std::uint32_t operand() override { return logic().value(); }
};

class OutModule : public UnitModule<Out>, public ResultLink {
public:
    using UnitModule::UnitModule;
    std::uint32_t deliver(std::optional<std::uint32_t> result) override {
        logic().take(result);
        drive(logic().output());
        return logic().value;
    }
};

class CalculatorModule : public Unit {
public:
    sc_core::sc_port<OperandLink> temp{"temp"};
    sc_core::sc_port<ResultLink> out{"out"};

    CalculatorModule(const sc_core::sc_module_name& name, Calculation calculate)
        : Unit(name), calculate_(calculate) {}

    void reset(const Config& /*config*/) override {}
    void archive(Archive& /*archive*/) override {}

private:
    void execute(const Command& command, Retire& record) override {
        record.reg0 = out->deliver(calculate_(command.code, command.data, temp->operand()));
    }

    Calculation calculate_;
};

} // namespace oddcore::attowpu
