find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
# Static, so that a compiled program needs no library beyond C's.
find_library(RPL_GMP libgmp.a REQUIRED)
find_library(RPL_MPFR libmpfr.a REQUIRED)
find_library(RPL_PNG libpng16.a REQUIRED)
find_library(RPL_ZLIB libz.a REQUIRED)
find_library(RPL_UNISTRING libunistring.a REQUIRED)
find_path(RPL_XXHASH_HEADERS xxhash.h REQUIRED)

rpl_add_library(rplIO IO)
rpl_add_library(rplNumber Number ${RPL_MPFR} ${RPL_GMP})
target_link_libraries(rplNumber PRIVATE Boost::headers)
rpl_add_library(rplObject Object rplNumber)
rpl_add_library(rplGraphics Graphics rplObject ${RPL_PNG} ${RPL_ZLIB})
rpl_add_library(rplVM VM SUBFOLDERS rplGraphics)
target_include_directories(rplVM SYSTEM PRIVATE ${RPL_XXHASH_HEADERS})
rpl_add_library(rplNumerics Numerics SUBFOLDERS rplVM)
rpl_add_library(rplAlgebra Algebra rplNumerics)
rpl_add_library(rplCAS CAS rplAlgebra rplIO)
rpl_add_library(rplCommandsCommon Commands/Common rplVM rplIO)
rpl_add_library(rplCommandsRPL Commands/RPL SUBFOLDERS rplCommandsCommon rplCAS ${RPL_UNISTRING})
rpl_add_library(rplCommandsVC Commands/VC rplCommandsCommon)
rpl_add_library(rplCommandsCalculon Commands/Calculon rplCommandsCommon)
rpl_add_library(rplCommandsHypatia Commands/Hypatia rplVM)

foreach(library rplNumerics rplCommandsRPL)
  target_link_libraries(${library} PRIVATE Boost::headers Eigen3::Eigen)
  # Scalar code compiles faster, and rounds alike on every processor.
  target_compile_definitions(${library} PRIVATE EIGEN_DONT_VECTORIZE EIGEN_NO_IO)
endforeach()
# MPFR takes all the time there, so optimising would only lengthen the build.
set_property(SOURCE Numerics/LinearAlgebra/PreciseEigenvalues.cpp PROPERTY COMPILE_OPTIONS -O1)

# Copying a Value as one vector right after its two words were stored stalls the processor.
foreach(part Object VM Numerics Algebra CommandsCommon CommandsRPL CommandsVC CommandsCalculon)
  target_compile_options(rpl${part} PRIVATE -fno-tree-slp-vectorize)
endforeach()

set_property(SOURCE Commands/RPL/System/System.cpp
             PROPERTY COMPILE_DEFINITIONS RPL_VERSION="${PROJECT_VERSION}")

# Clang 19 merges the jumps of threaded code into one, which predicts worse, unless it is allowed more.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION MATCHES "^19\\.")
  set_source_files_properties(VM/FastPaths.cpp PROPERTIES COMPILE_OPTIONS
                              "-mllvm=-tail-dup-pred-size=1000;-mllvm=-tail-dup-succ-size=1000")
endif()
