#pragma once

#include "oddcore/board/link.hpp"
#include "oddcore/systemc/engine.hpp"

namespace oddcore::board {

/// A board runs by itself, so it must know beforehand where to stop.
struct RunPlan {
    std::uint64_t max_steps = unlimited;
    std::uint64_t idle_after = unlimited;
    bool realtime = false;
};

/// A machine on a board. load() starts it, and each advance() looks in on it and serves its
/// channels. state() and memory() bring it to rest.
class BoardEngine : public Engine {
public:
    nlohmann::ordered_json state() final;
    Bytes memory(std::size_t index) override;

protected:
    static constexpr unsigned console_input = 1;

    /// A bit for each channel.
    struct Channels {
        std::uint8_t outputs = 0;
        std::uint8_t inputs = 0;
    };
    struct BoardMemory {
        MemoryShape shape;
        Location first; ///< Of its least significant byte.
        Bytes contents; ///< At the start. Zeros follow.
    };
    struct Setup {
        Bytes settings; ///< The whole page.
        std::vector<BoardMemory> memories;
    };
    struct Supply {
        Bytes bytes;
        bool ended = false; ///< No more will follow them.
    };

    BoardEngine(Link link, const RunPlan& plan, Channels channels)
        : link_(std::move(link)), plan_(plan), channels_(channels) {}

    /// Throws Error for a setting that the board cannot follow. The board is not yet touched.
    virtual Setup prepare(const Image& image, const Config& config) = 0;
    virtual nlohmann::ordered_json read_state() = 0;
    virtual Fault read_fault(std::uint8_t code);
    /// Unless these are overridden, the channels are a console of plain bytes.
    virtual void receive(unsigned channel, ByteSpan bytes);
    virtual Supply supply(unsigned channel, std::size_t room);
    /// Called between steps, for inputs that follow a script. Returns the step at which they
    /// change next.
    virtual std::uint64_t follow_script() { return unlimited; }

    /// The memories, each with its part of the image.
    static std::vector<BoardMemory> placed(const Image& image,
                                           const std::vector<MemoryShape>& shapes,
                                           std::span<const Location> places);

    Link& link() { return link_; }
    const RunPlan& plan() const { return plan_; }
    const InputLog& input() const { return *input_; }
    bool has_halted() const { return halted_; }
    void come_to_rest();

private:
    void reset(const Image& image, const Config& config, const InputLog& input) final;
    Pause proceed() final;

    void load_memory(const BoardMemory& memory);
    void run_on();
    Status look_in();
    bool feed(unsigned channel, std::uint8_t board_pointer);

    Link link_;
    RunPlan plan_;
    Channels channels_;
    std::vector<BoardMemory> memories_;
    const InputLog* input_ = nullptr;
    std::array<std::uint8_t, channel_count> pointers_{};
    std::uint8_t ended_ = 0;
    bool running_ = false;
    bool halted_ = false;
    bool bytes_moved_ = false; ///< Since the last look.
};

} // namespace oddcore::board
