#include "helpers/catch.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/workers.hpp"

#include <csignal>
#include <thread>

using namespace oddcore;

TEST_CASE("workers: results and errors come in the order of the tasks, whichever ends first") {
    const auto work = [](std::size_t task) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50 * (3 - task)));
        return task < 2 ? std::to_string(task) : throw Error("task " + std::to_string(task));
    };
    std::string taken;
    const auto take = [&](std::size_t /*task*/, const std::string& result) {
        taken += result;
        return true;
    };
    CHECK_THROWS_WITH(run_in_workers(4, 4, work, take), "task 2");
    CHECK(taken == "01");
}

TEST_CASE("workers: one that is killed is an error, not a missing result") {
    const auto work = [](std::size_t /*task*/) { return std::to_string(std::raise(SIGKILL)); };
    const auto take = [](std::size_t /*task*/, const std::string& /*result*/) { return true; };
    CHECK_THROWS_WITH(run_in_workers(1, 1, work, take), "a worker process ended: Killed");
}
