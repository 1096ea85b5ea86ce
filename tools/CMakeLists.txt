add_executable(rpli rpli/main.cpp)
target_link_libraries(rpli PRIVATE rplRepl rplJIT ${RPL_QUICK_START})
add_dependencies(rpli rpl-jit)

add_executable(rplc rplc/main.cpp)
target_link_libraries(rplc PRIVATE rplAheadOfTime -Wl,--as-needed)

# The only program that links Giac. Of the rest of the project it takes just the format of a tree.
find_library(RPL_GIAC giac REQUIRED)
find_library(RPL_SHARED_GMP gmp REQUIRED)
find_package(Threads REQUIRED)
file(GLOB prelude_files CONFIGURE_DEPENDS rpl-algebra/*.giac)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${prelude_files})
foreach(file ${prelude_files})
  file(READ ${file} text)
  string(APPEND prelude "${text}")
endforeach()
file(CONFIGURE OUTPUT Prelude.cpp @ONLY
     CONTENT "extern const char *const prelude = R\"giac(@prelude@)giac\";\n")
add_executable(rpl-algebra rpl-algebra/main.cpp rpl-algebra/Conversion.cpp rpl-algebra/Evaluator.cpp
                           ${CMAKE_CURRENT_BINARY_DIR}/Prelude.cpp
                           ${PROJECT_SOURCE_DIR}/runtime/CAS/Tree.cpp)
# Giac's headers are not valid C++20.
set_target_properties(rpl-algebra PROPERTIES CXX_STANDARD 17
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
target_include_directories(rpl-algebra PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(rpl-algebra PRIVATE ${RPL_GIAC} ${RPL_SHARED_GMP} Threads::Threads)
add_dependencies(rpli rpl-algebra)

add_executable(rpl-lsp rpl-lsp/main.cpp)
target_link_libraries(rpl-lsp PRIVATE rplLanguageServer rplDriver ${RPL_QUICK_START})

add_executable(rpl-opt rpl-opt/main.cpp)
target_link_libraries(rpl-opt PRIVATE rplDriver rplTransforms rplSource)
