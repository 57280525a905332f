#pragma once

#include "oddcore/support/descriptor.hpp"

#include <sys/types.h>

namespace oddcore {

/// A group for other programs to run in. They and all that they start are killed when this object
/// ends, and also when this process does, however that happens.
class ProcessGroup {
public:
    ProcessGroup();
    ProcessGroup(const ProcessGroup&) = delete;
    ProcessGroup& operator=(const ProcessGroup&) = delete;
    ~ProcessGroup();

    pid_t number() const { return leader_; }
    void kill_all() const;

private:
    pid_t leader_ = 0;
    Descriptor lifeline_;
};

} // namespace oddcore
