cmake_minimum_required(VERSION 3.22)
project(rplc VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# The JIT and the archives that rplc links with; the tools find them at ../lib/rplc.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/rplc)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/rplc)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(RPL_WERROR "Treat warnings as errors" OFF)
option(RPL_BUILD_TESTS "Build the tests" ON)

# The tiers agree bit for bit only if the C++ compiler leaves floating point alone too.
add_compile_options(-Wall -Wextra -ffp-contract=off -ffunction-sections -fdata-sections)
if(RPL_WERROR)
  add_compile_options(-Werror)
endif()
add_link_options(-Wl,--gc-sections)
# Loading the C++ library would take as long as all the rest of a short run.
set(RPL_QUICK_START -static-libstdc++ -static-libgcc -Wl,--as-needed)
include(tools/cmake/Sanitizers.cmake)
if(RPL_BUILD_TESTS OR RPL_SANITIZER)
  # The tests run with asserts on.
  string(REPLACE "-DNDEBUG" "" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

# Parsing these takes a second for each source, and precompiling them as long as for three.
function(rpl_precompile_standard_headers target)
  get_target_property(sources ${target} SOURCES)
  list(LENGTH sources count)
  if(count GREATER 4)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <bitset> <cmath> <deque>
                              <functional> <map> <memory> <optional> <ranges> <set> <span> <string>
                              <unordered_map> <unordered_set> <vector>)
  endif()
endfunction()

# One library for the sources of one folder. With SUBFOLDERS it takes
# those in the folders below too.
function(rpl_add_library name folder)
  cmake_parse_arguments(PARSE_ARGV 2 library SUBFOLDERS "" "")
  if(library_SUBFOLDERS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  else()
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  endif()
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE ${folder})
  target_link_libraries(${name} PUBLIC ${library_UNPARSED_ARGUMENTS})
  rpl_precompile_standard_headers(${name})
endfunction()

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools)
include(tools/cmake/Install.cmake)

if(RPL_BUILD_TESTS)
  enable_testing()
  # What the tests need beyond the tools. The default target leaves it out.
  add_custom_target(rpl-tests)
  add_subdirectory(test EXCLUDE_FROM_ALL)
  add_subdirectory(unittests EXCLUDE_FROM_ALL)
endif()
