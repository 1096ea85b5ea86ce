find_package(GTest REQUIRED)

# Each folder makes one executable, linked with the library of the part that it is named after.
# These parts need more than that to set up what they test.
set(Frontend_needs rplFrontendRPL rplCommandsRPL)
foreach(part VM Commands Lifter Home JIT)
  set(${part}_needs rplSession)
endforeach()

file(GLOB all_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(TRANSFORM all_sources REPLACE "/.*" "" OUTPUT_VARIABLE parts)
list(REMOVE_DUPLICATES parts)

foreach(part ${parts})
  file(GLOB sources ${part}/*.cpp)
  add_executable(${part}Tests ${sources})
  set_target_properties(${part}Tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                ${CMAKE_CURRENT_BINARY_DIR}/${part})
  # Optimising the tests would take longer than running them.
  target_compile_options(${part}Tests PRIVATE -O0)
  target_link_libraries(${part}Tests PRIVATE GTest::gtest_main)
  list(LENGTH sources count)
  if(count GREATER 2)
    target_precompile_headers(${part}Tests PRIVATE <gtest/gtest.h>)
  endif()
  foreach(library rpl${part} ${${part}_needs})
    target_link_libraries(${part}Tests PRIVATE $<TARGET_NAME_IF_EXISTS:${library}>)
  endforeach()
  add_dependencies(rpl-tests ${part}Tests)
endforeach()

target_compile_definitions(JITTests PRIVATE RPL_JIT_LIBRARY="$<TARGET_FILE:rpl-jit>")
add_dependencies(JITTests rpl-jit)
