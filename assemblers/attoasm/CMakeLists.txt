target_sources(oddcore_assemblers PRIVATE
    assembler.cpp included_files.cpp labels.cpp literals.cpp names.cpp operands.cpp
    program_builder.cpp reader.cpp reporter.cpp scanning.cpp)
