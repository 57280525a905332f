#pragma once

#include "helpers/catch.hpp"
#include "oddcore/assemblers/custasm/assembler.hpp"

namespace oddcore::test::casm {

inline Assembly assembled(std::string source) {
    return custasm::assemble({"p.casm", std::move(source)});
}

inline std::string messages_of(const Assembly& assembly) {
    return render(assembly.messages(), Colour::off);
}

inline Bytes image_of(const Assembly& assembly) {
    INFO(messages_of(assembly));
    REQUIRE_FALSE(assembly.failed());
    return assembly.image.segments.at(0).bytes;
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

} // namespace oddcore::test::casm
