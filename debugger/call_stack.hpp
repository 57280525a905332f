#pragma once

#include "oddcore/debugger/support.hpp"

#include <deque>

namespace oddcore {

/// The calls that have not returned, on a machine that has DebugSupport::call_depth.
class CallStack : public CopyableFollower<CallStack> {
public:
    CallStack(const RecordLayout& layout, const DebugSupport& support)
        : layout_(&layout), call_depth_(support.call_depth) {}

    void observe(ByteSpan records) override {
        layout_->for_each(records, [this](ByteSpan record) {
            const int depth = call_depth_(record);
            // A program may call for ever, if it drops the return addresses.
            if (depth > 0 && calls_.size() == deepest) {
                calls_.pop_back();
            }
            if (depth > 0) {
                calls_.push_front(layout_->address.read(record));
            } else if (depth < 0 && !calls_.empty()) {
                calls_.pop_front();
            }
        });
    }

    void add_callers(std::vector<std::uint64_t>& addresses) const override {
        addresses.insert(addresses.end(), calls_.begin(), calls_.end());
    }

private:
    static constexpr std::size_t deepest = 65536;

    const RecordLayout* layout_;
    int (*call_depth_)(ByteSpan record);
    std::deque<std::uint64_t> calls_;
};

} // namespace oddcore
