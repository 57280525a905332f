#include "oddcore/random/km/bin_group.hpp"
#include "oddcore/random/km/randomizer.hpp"

namespace oddcore::km {
namespace {

class Coverage : public CoverageModel {
public:
    void start(const Image& /*image*/, const Config& config) override {
        reader_ = {};
        const std::vector<MemoryShape> shapes = memories(config);
        for (std::size_t i = 0; i < sizes_.size(); ++i) {
            sizes_[i] = static_cast<std::uint32_t>(shapes[i].words);
            const std::uint64_t most = config.find(shapes[i].size_key)->most;
            segments_.hit(i, sizes_[i] == 4 ? 0 : sizes_[i] == most ? 1 : 2);
        }
        for (const std::unique_ptr<BinGroup>& group : groups_) {
            group->start(config);
        }
        endings_->start(config);
    }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            const Step* step = reader_.take(record);
            if (step == nullptr) {
                return;
            }
            endings_->observe(*step, sizes_);
            if (record.fault == FaultCode::none) {
                for (const std::unique_ptr<BinGroup>& group : groups_) {
                    group->observe(*step, sizes_);
                }
            }
        });
    }

private:
    std::array<std::unique_ptr<BinGroup>, 3> groups_{
        make_operand_bins(bins), make_address_bins(bins), make_console_bins(bins)};
    std::unique_ptr<BinGroup> endings_ = make_ending_bins(bins);
    BinCross segments_{
        bins,
        "segment {} of {} size",
        {{space_names.begin(), space_names.end()}, {"the least", "the greatest", "another"}}};
    StepReader reader_;
    SegmentSizes sizes_{};
};

} // namespace

std::unique_ptr<CoverageModel> make_coverage() {
    return std::make_unique<Coverage>();
}

} // namespace oddcore::km
