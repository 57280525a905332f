target_sources(oddcore_isa PRIVATE
    disassembler.cpp loadable_tape.cpp opcodes.cpp retire.cpp settings.cpp teleprinter.cpp
    text_tape.cpp word.cpp word_list.cpp)
