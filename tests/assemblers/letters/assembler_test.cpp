#include "../annotated_source.hpp"
#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"

namespace oddcore::test {

TEST_CASE("letters: annotated sources give their letters and errors") {
    check_annotated_sources(project_file("tests/assemblers/letters/sources"), [](TextFile file) {
        return letters::assemble(std::move(file), letters::letter_of('A').value_or(0));
    });
}

} // namespace oddcore::test
