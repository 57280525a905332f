#pragma once

#include "oddcore/assemblers/assembly.hpp"

namespace oddcore::kmas {

/// The exit codes of `kmas`. The assembler gives each diagnostic one of them as its code.
enum Status : int {
    no_error = 0,
    invalid_input_file = 1,
    invalid_output_file = 2,
    syntax_error = 3,
    file_access_failure = 4,
    out_of_memory = 5,
    unresolved_reference = 6,
    code_segment_too_large = 7,
    data_segment_too_large = 8,
};

Assembly assemble(TextFile source, const AssemblyOptions& options = {});

} // namespace oddcore::kmas
