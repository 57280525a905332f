target_sources(oddcore_tests PRIVATE
    assembler_test.cpp checker_test.cpp console_test.cpp execute.cpp fault_test.cpp image_test.cpp
    instruction_test.cpp kmas_test.cpp own_module_test.cpp planted_bug_test.cpp random_test.cpp
    rtl_tools_test.cpp)

oddcore_plant_bug(km xor-is-or km_alu.v "a_i ^ b_i" "a_i | b_i")
oddcore_plant_bug(km shift-never-ends km_serial.v "step_q == b_i[4:0]" "step_q == b_i[4:0] && !shr_i")
oddcore_plant_bug(km write-lands-twice km_registers.v
                  "write_code_i == D) d_q" "(write_code_i == D || write_code_i == B)) d_q")
