target_sources(oddcore_assemblers PRIVATE
    alphabet.cpp assembler.cpp conditions.cpp constants.cpp directives.cpp errors.cpp expression.cpp
    formulas.cpp instruction.cpp layout.cpp lexer.cpp mnemonics.cpp names.cpp numbers.cpp pass.cpp
    printouts.cpp statement.cpp tape_search.cpp tapes.cpp texts.cpp value.cpp)
