#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/toolchain/verilator.hpp"

#include <sys/syscall.h>
#include <unistd.h>

namespace {
int changes_of_folder = 0;
} // namespace

// It takes the place of the C library's, so that even a brief change is counted.
extern "C" int chdir(const char* path) noexcept {
    ++changes_of_folder;
    return static_cast<int>(syscall(SYS_chdir, path));
}

namespace oddcore::test {

TEST_CASE("own RTL: $readmemh finds its file while the process stays in its working folder") {
    use_test_cache();
    const Machine& machine = machine_named("letters");
    const Design design =
        Design::read(project_file("tests/toolchain/hasty_letters"), machine.core_name());
    REQUIRE(design.has_memory_files());
    const auto rtl = machine.make_harness(compile(design, {machine.ports}, [](const Message&) {}));

    const Config config = machine.default_config();
    const Image image = machine.sources.front().assemble("p.let", "KAH VA Z", {}, config).image;
    InputLog input;
    Host host;
    const Job job{machine, image, config, input};
    CHECK(cosimulate(process_model(machine), *rtl, job, host).stop == Stop::halt);
    CHECK(changes_of_folder == 0);

    std::filesystem::current_path(".");
    CHECK(changes_of_folder == 1);
}

} // namespace oddcore::test
