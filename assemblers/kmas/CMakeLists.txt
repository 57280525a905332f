target_sources(oddcore_assemblers PRIVATE assembler.cpp lexer.cpp literals.cpp program_builder.cpp)
