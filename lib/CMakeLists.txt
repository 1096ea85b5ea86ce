rpl_add_library(rplSource Source rplIO)
rpl_add_library(rplFrontendRPL Frontend/RPL rplSource rplVM)
rpl_add_library(rplFrontendCommon Frontend/Common rplSource rplVM)
rpl_add_library(rplFrontendVC Frontend/VC rplFrontendCommon rplCommandsVC)
find_library(RPL_EXPAT libexpat.a REQUIRED)
rpl_add_library(rplFrontendCalculon Frontend/Calculon rplFrontendCommon rplCommandsCalculon
                ${RPL_EXPAT})
rpl_add_library(rplFrontendHypatia Frontend/Hypatia rplSource rplCommandsHypatia rplCommandsCommon)
rpl_add_library(rplReport Report rplSource rplCommandsCommon)
rpl_add_library(rplDebugger Debugger rplReport)
rpl_add_library(rplSaving Saving rplSource rplVM)
rpl_add_library(rplSession Session rplSaving rplDebugger rplFrontendVC rplFrontendCalculon rplFrontendHypatia
                rplFrontendRPL rplCommandsRPL)
rpl_add_library(rplExecutable Executable rplSession)
rpl_add_library(rplEmbedding Embedding rplExecutable)

rpl_add_library(rplIR IR rplNumber)
rpl_add_library(rplLifter Lifter SUBFOLDERS rplIR rplVM rplSource)
rpl_add_library(rplCheck Check rplIR rplReport)
rpl_add_library(rplProfile Profile rplLifter)
find_package(nlohmann_json 3.11 REQUIRED)
rpl_add_library(rplLanguageServer LanguageServer rplCheck rplSession)
target_link_libraries(rplLanguageServer PRIVATE nlohmann_json::nlohmann_json)
rpl_add_library(rplTransforms Transforms rplIR)

find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
# Linked statically, LLVM loads several times faster, and the tools need no LLVM installed.
llvm_map_components_to_libnames(llvm_back_end instcombine scalaropts vectorize nativecodegen
                                ${LLVM_NATIVE_ARCH}AsmParser)
llvm_map_components_to_libnames(llvm_orc orcjit debuginfodwarf)
set(RPL_LLVM_INCLUDE_DIRS ${LLVM_INCLUDE_DIRS} PARENT_SCOPE)
add_library(rplLLVMHeaders INTERFACE)
target_include_directories(rplLLVMHeaders SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
if(NOT LLVM_ENABLE_ASSERTIONS)
  # Its headers must be read as its libraries were built.
  target_compile_definitions(rplLLVMHeaders INTERFACE NDEBUG)
endif()
rpl_add_library(rplCodeGen CodeGen rplIR)
target_link_libraries(rplCodeGen PRIVATE rplLLVMHeaders ${llvm_back_end})
target_precompile_headers(rplCodeGen PRIVATE <llvm/IR/IRBuilder.h> <llvm/IR/Module.h>)

add_library(rpl-jit MODULE JIT/Native/OrcCompiler.cpp)
set_target_properties(rpl-jit PROPERTIES PREFIX "")
target_link_libraries(rpl-jit PRIVATE rplCodeGen rplLLVMHeaders ${llvm_orc})
target_link_options(rpl-jit PRIVATE ${RPL_QUICK_START} -Wl,--exclude-libs,ALL -Wl,-Bsymbolic
                                    -Wl,-z,pack-relative-relocs)

find_package(Threads REQUIRED)
rpl_add_library(rplJIT JIT rplProfile rplTransforms Threads::Threads ${CMAKE_DL_LIBS})

rpl_add_library(rplDriver Driver rplSource rplTransforms)
rpl_add_library(rplHome Driver/Home rplDriver rplSaving rplFrontendRPL)
# Static, since loading these would slow every start of rpli.
foreach(library edit tinfo bsd md)
  find_library(RPL_LIB${library} lib${library}.a REQUIRED)
  list(APPEND line_editor ${RPL_LIB${library}})
endforeach()
rpl_add_library(rplRepl Driver/Repl rplHome rplSession ${line_editor})
rpl_add_library(rplAheadOfTime Driver/AheadOfTime rplDriver rplEmbedding rplLifter rplTransforms
                rplCodeGen rplCheck ${CMAKE_DL_LIBS})

# What rplc links executables with, each before those that it needs.
set(runtime_libraries Embedding Executable Session Saving Debugger Report FrontendVC FrontendCalculon
                      FrontendCommon FrontendHypatia FrontendRPL Source CommandsVC CommandsCalculon
                      CommandsHypatia CommandsRPL CommandsCommon CAS Algebra Numerics VM Graphics Object
                      Number IO)
list(TRANSFORM runtime_libraries REPLACE ".+" "librpl\\0.a")
foreach(archive ${RPL_MPFR} ${RPL_GMP} ${RPL_EXPAT} ${RPL_PNG} ${RPL_ZLIB} ${RPL_UNISTRING})
  cmake_path(GET archive FILENAME name)
  configure_file(${archive} ${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/${name} COPYONLY)
  list(APPEND runtime_libraries ${name})
endforeach()
# Debian's libpng addresses stderr as only an executable can. Png.cpp has the stand-in.
execute_process(COMMAND ${CMAKE_OBJCOPY} --redefine-sym stderr=rplPngMessages --preserve-dates
                        ${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/libpng16.a COMMAND_ERROR_IS_FATAL ANY)
list(TRANSFORM runtime_libraries PREPEND ${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/ OUTPUT_VARIABLE archives)
set(RPL_RUNTIME_ARCHIVES ${archives} PARENT_SCOPE)

# rplc knows the project's own archives by their sums; see RuntimeCheck.h.
list(FILTER archives INCLUDE REGEX "/librpl[^/]*$")
set(digest_script ${PROJECT_SOURCE_DIR}/tools/cmake/Digests.cmake)
add_custom_command(OUTPUT RuntimeDigests.cpp VERBATIM DEPENDS ${digest_script} ${archives}
                   rplEmbedding
                   COMMAND ${CMAKE_COMMAND} "-DARCHIVES=${archives}" -DOUTPUT=RuntimeDigests.cpp
                           -P ${digest_script})
add_library(rplRuntimeDigests STATIC RuntimeDigests.cpp)
target_link_libraries(rplAheadOfTime PRIVATE rplRuntimeDigests rplLLVMHeaders)

list(JOIN runtime_libraries "\",\"" runtime_libraries)
target_compile_definitions(rplDriver PRIVATE RPL_VERSION="${PROJECT_VERSION}"
                                             RPL_RUNTIME_LIBRARIES="${runtime_libraries}")
