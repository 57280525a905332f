target_sources(oddcore_isa PRIVATE
    atc.cpp disassembler.cpp idle_watch.cpp inputs.cpp retire.cpp settings.cpp)
