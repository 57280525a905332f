#include "km.hpp"

#include "helpers/catch.hpp"
#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/machines/registry.hpp"

#include <algorithm>

namespace oddcore::test {

Image km_image(std::string lines) {
    std::ranges::replace(lines, '|', '\n');
    const Assembly assembly = kmas::assemble({"test.kas", ".CODE\n" + lines});
    if (assembly.failed()) {
        FAIL(render(assembly.messages(), Colour::off));
    }
    return assembly.image;
}

std::uint32_t KmOutcome::operator[](const char* name) const {
    return static_cast<std::uint32_t>(result.state.at(name).get<std::int64_t>());
}

std::string KmOutcome::bytes(km::Space space, std::size_t address, std::size_t size) const {
    return std::string(as_text(memories.at(km::index_of(space))).substr(address, size));
}

void execute(const std::string& lines, const Setup& setup,
             const std::function<void(const KmOutcome&)>& check) {
    INFO(lines.substr(0, 400) << "\ninput: " << setup.input);
    for (auto& [engine, outcome] : run_everywhere(machine_named("km"), km_image(lines), setup)) {
        INFO("on the " << engine);
        check({std::move(outcome)});
    }
}

} // namespace oddcore::test
