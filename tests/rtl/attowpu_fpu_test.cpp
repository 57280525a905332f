#include "helpers/catch.hpp"
#include "helpers/engines/fpu_oracle.hpp"
#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/systemc/attowpu/fpu/arithmetic.hpp"

#include <Vattowpu_fpu.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <random>

using namespace oddcore;
using namespace oddcore::test;
using attowpu::code_of;
using attowpu::fpu_result;

namespace {

constexpr std::uint8_t command_count = code_of("FPOW") + 1;

/// Far more than any command takes, so that a hang fails instead.
constexpr int clock_limit = 2000;

/// The Verilog FPU, powered up in a random state and reset for one clock.
class Fpu {
public:
    explicit Fpu(int seed = 1) : top_(prepared(context_, seed)) { reset(); }
    Fpu(const Fpu&) = delete;
    Fpu& operator=(const Fpu&) = delete;
    ~Fpu() { Verilated::threadContextp(&context_); }

    void reset() {
        top_.start_i = 0;
        top_.rst_i = 1;
        tick();
        top_.rst_i = 0;
    }

    void start(std::uint8_t code, FpuOperands operands) {
        present(code, operands);
        top_.start_i = 1;
        tick();
        top_.start_i = 0;
    }

    /// Ends in the clock after done_o. There is no result unless done_o lasted just one clock.
    std::optional<std::uint32_t> run(std::uint8_t code, FpuOperands operands) {
        start(code, operands);
        for (clocks_ = 1; top_.done_o == 0; ++clocks_) {
            if (clocks_ == clock_limit) {
                return std::nullopt;
            }
            tick();
        }
        const std::uint32_t result = top_.result_o;
        tick();
        return top_.done_o == 0 ? std::optional(result) : std::nullopt;
    }

    /// Whether done_o stays low while the inputs change at random.
    bool stays_quiet(int clocks, std::mt19937& random) {
        for (; clocks > 0 && top_.done_o == 0; --clocks) {
            present(static_cast<std::uint8_t>(random() % 32),
                    {static_cast<std::uint32_t>(random()), static_cast<std::uint32_t>(random())});
            tick();
        }
        return top_.done_o == 0;
    }

    void tick() {
        top_.clk_i = 0;
        top_.eval();
        top_.clk_i = 1;
        top_.eval();
    }

    /// From start_i to done_o, in the last run.
    int clocks() const { return clocks_; }

private:
    static VerilatedContext* prepared(VerilatedContext& context, int seed) {
        Verilated::threadContextp(&context);
        context.threads(1);
        context.randReset(2);
        context.randSeed(seed);
        return &context;
    }

    void present(std::uint8_t code, FpuOperands operands) {
        top_.code_i = code;
        top_.data_i = operands.data;
        top_.temp_i = operands.temp;
    }

    VerilatedContext context_;
    Vattowpu_fpu top_;
    int clocks_ = 0;
};

void check_one(Fpu& fpu, std::uint8_t code, FpuOperands operands) {
    const std::optional<std::uint32_t> result = fpu.run(code, operands);
    const std::uint32_t model = fpu_result(code, operands.data, operands.temp);
    const FpuVerdict verdict = judge_fpu(code, operands, result.value_or(0));
    if (result != model || !verdict.accepted) {
        FAIL(fmt::format("{} {:08X} {:08X}: RTL {}, model {:08X}, MPFR {:08X}",
                         attowpu::commands::fpu[code], operands.data, operands.temp,
                         result ? fmt::format("{:08X}", *result) : "gave no pulse on done_o", model,
                         verdict.nearest));
    }
}

void check_commands(std::initializer_list<std::uint8_t> codes) {
    Fpu fpu;
    for (const std::uint8_t code : codes) {
        const std::vector<FpuOperands> pairs = fpu_operands(code);
        CHECK(pairs.size() > 100'000);
        for (const FpuOperands& operands : pairs) {
            check_one(fpu, code, operands);
        }
    }
}

/// Draws commands of every kind, each with operands that suit it.
class Mix {
public:
    Mix() {
        for (std::uint8_t code = 0; code < command_count; ++code) {
            pairs_.push_back(fpu_operands(code, 5000));
        }
    }

    std::pair<std::uint8_t, FpuOperands> draw(std::mt19937& random) const {
        const auto code = static_cast<std::uint8_t>(random() % command_count);
        return {code, pairs_[code][random() % pairs_[code].size()]};
    }

private:
    std::vector<std::vector<FpuOperands>> pairs_;
};

} // namespace

TEST_CASE("attowpu: the FPU's RTL compares and converts as the model and MPFR do") {
    check_commands({code_of("ZERO"), code_of("FISINF"), code_of("FTOINT"), code_of("FTOFLT"),
                    code_of("FMAX"), code_of("FMAXN"), code_of("FMIN"), code_of("FMINN"),
                    code_of("FABS")});
}

TEST_CASE("attowpu: the FPU's RTL does IEEE arithmetic as the model and MPFR do") {
    check_commands(
        {code_of("FADD"), code_of("FSUB"), code_of("FMUL"), code_of("FDIV"), code_of("FSQRT")});
}

TEST_CASE("attowpu: the FPU's RTL finds sines and tangents as the model and MPFR do") {
    check_commands({code_of("FSIN"), code_of("FTAN")});
}

TEST_CASE("attowpu: the FPU's RTL finds logarithms as the model and MPFR do") {
    check_commands({code_of("FLOG2"), code_of("FLOG10"), code_of("FLN")});
}

TEST_CASE("attowpu: the FPU's RTL finds powers as the model and MPFR do") {
    check_commands({code_of("FEXP"), code_of("FPOW")});
}

TEST_CASE("attowpu: the FPU's RTL carries nothing from one command to the next") {
    const Mix mix;
    std::mt19937 random(1);
    Fpu fpu;
    for (int count = 0; count < 20'000; ++count) {
        const auto [code, operands] = mix.draw(random);
        check_one(fpu, code, operands);
        REQUIRE(fpu.stays_quiet(count % 3, random));
    }
}

TEST_CASE("attowpu: one clock resets the FPU's RTL, at power-up or within a command") {
    const Mix mix;
    std::mt19937 random(2);
    for (int seed = 1; seed <= 2000; ++seed) {
        Fpu fpu(seed);
        const auto [code, operands] = mix.draw(random);
        REQUIRE(fpu.stays_quiet(seed % 4, random));
        check_one(fpu, code, operands);

        fpu.start(code, operands);
        for (auto clocks = random() % fpu.clocks(); clocks > 0; --clocks) {
            fpu.tick();
        }
        fpu.reset();
        REQUIRE(fpu.stays_quiet(fpu.clocks(), random));
        const auto [next_code, next_operands] = mix.draw(random);
        check_one(fpu, next_code, next_operands);
    }
}

// Hidden, since it only prints the table in docs/attowpu-fpu.md.
TEST_CASE("attowpu: clocks of each FPU command", "[.fpu-clocks]") {
    Fpu fpu;
    for (std::uint8_t code = 0; code < command_count; ++code) {
        std::vector<int> clocks;
        for (const FpuOperands& operands : fpu_operands(code)) {
            fpu.run(code, operands);
            clocks.push_back(fpu.clocks());
        }
        std::ranges::sort(clocks);
        fmt::print("{:6} least {:3}, median {:3}, most {:3}\n", attowpu::commands::fpu[code],
                   clocks.front(), clocks[clocks.size() / 2], clocks.back());
    }
}
