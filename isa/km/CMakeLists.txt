target_sources(oddcore_isa PRIVATE
    disassembler.cpp instructions.cpp kmx.cpp retire.cpp settings.cpp)
