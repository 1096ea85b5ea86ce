find_package(Python3 3.11 REQUIRED)
find_program(RPL_FILECHECK FileCheck HINTS /usr/lib/llvm-19/bin REQUIRED)
cmake_path(GET RPL_FILECHECK PARENT_PATH llvm_tools)
find_program(RPL_LIT NAMES lit.py lit HINTS ${llvm_tools}/../build/utils/lit REQUIRED)

add_test(NAME build-tests COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --target rpl-tests)
add_test(NAME lit
         COMMAND Python3::Interpreter ${RPL_LIT} --succinct --verbose
                 --param build=${PROJECT_BINARY_DIR} --param llvm_tools=${llvm_tools}
                 ${PROJECT_SOURCE_DIR}/test ${PROJECT_SOURCE_DIR}/unittests)
set_tests_properties(build-tests PROPERTIES FIXTURES_SETUP built)
set_tests_properties(lit PROPERTIES FIXTURES_REQUIRED built)

add_executable(rpl-reference Support/Reference.cpp Support/Highlighting.cpp)
set_target_properties(rpl-reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rpl-reference PRIVATE rplFrontendRPL rplReport rplCommandsRPL)
add_dependencies(rpl-tests rpl-reference)

add_executable(rpl-fuzz Fuzz/Readers.cpp)
set_target_properties(rpl-fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(rpl-fuzz PRIVATE rplHome rplLanguageServer rplIR -fsanitize=fuzzer)
