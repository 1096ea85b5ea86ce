# Gathers the notices of others' code that is linked in. They are taken from the system that builds,
# so they are those of the very versions that are used.
set(notices ${PROJECT_BINARY_DIR}/notices)
set(RPL_EXTRA_NOTICES "" CACHE PATH "A folder of NAME.txt, for notices that the system lacks")
file(REMOVE_RECURSE ${notices})
file(MAKE_DIRECTORY ${notices})
set(notice_index "")

# Debian's copyright files refer to the full texts of the common licences.
function(rpl_add_licence_text name)
  if(EXISTS /usr/share/common-licenses/${name})
    configure_file(/usr/share/common-licenses/${name} ${notices}/licenses/${name} COPYONLY)
  endif()
endfunction()

# The notice is the copyright file of the Debian PACKAGE, which may be a pattern, or the comment that
# HEADER begins with. TEXTS are licences that it relies on without giving their path.
function(rpl_add_notice name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "TITLE;LICENCE;IN;PACKAGE;HEADER" TEXTS)
  set(text "")
  file(GLOB copyrights /usr/share/doc/${arg_PACKAGE}/copyright)
  if(RPL_EXTRA_NOTICES AND EXISTS ${RPL_EXTRA_NOTICES}/${name}.txt)
    file(READ ${RPL_EXTRA_NOTICES}/${name}.txt text)
  elseif(arg_HEADER AND EXISTS ${arg_HEADER})
    file(READ ${arg_HEADER} text)
    string(FIND "${text}" "#ifndef" end)
    string(SUBSTRING "${text}" 0 ${end} text)
  elseif(arg_PACKAGE AND copyrights)
    list(SORT copyrights COMPARE NATURAL)
    list(GET copyrights -1 newest)
    file(READ ${newest} text)
  else()
    message(WARNING "The notice of ${arg_TITLE} was not found. Before you distribute this build, "
                    "put it in ${name}.txt in the folder that RPL_EXTRA_NOTICES names.")
  endif()
  if(NOT text STREQUAL "")
    file(WRITE ${notices}/${name}.txt "${text}")
  endif()

  string(REGEX MATCHALL "common-licenses/[-.A-Za-z0-9]*[A-Za-z0-9]" referred "${text}")
  list(TRANSFORM referred REPLACE ".*/" "")
  list(APPEND referred ${arg_TEXTS})
  list(REMOVE_DUPLICATES referred)
  foreach(licence ${referred})
    rpl_add_licence_text(${licence})
  endforeach()
  set(notice_index "${notice_index}
${arg_TITLE}
  Licence: ${arg_LICENCE}
  In:      ${arg_IN}
  Notice:  notices/${name}.txt
" PARENT_SCOPE)
endfunction()

set(everywhere "the tools, lib/rplc, and what rplc makes")
set(compilers "rplc, rpl-jit.so")
list(GET RPL_LLVM_INCLUDE_DIRS 0 llvm)

rpl_add_notice(gmp TITLE "GNU MP" PACKAGE libgmp-dev IN ${everywhere} TEXTS LGPL-3 GPL-3 GPL-2
               LICENCE "GNU Lesser General Public License 3 or later, or GNU GPL 2 or later")
rpl_add_notice(mpfr TITLE "GNU MPFR" PACKAGE libmpfr-dev IN ${everywhere} TEXTS LGPL-3 GPL-3
               LICENCE "GNU Lesser General Public License 3 or later")
rpl_add_notice(expat TITLE Expat PACKAGE libexpat1-dev IN ${everywhere} LICENCE MIT)
rpl_add_notice(png16 TITLE libpng PACKAGE libpng-dev IN ${everywhere}
               LICENCE "PNG Reference Library")
rpl_add_notice(z TITLE zlib PACKAGE zlib1g-dev IN ${everywhere} LICENCE zlib)
rpl_add_notice(unistring TITLE "GNU libunistring" PACKAGE libunistring-dev IN ${everywhere}
               TEXTS LGPL-3 GPL-3 GPL-2
               LICENCE "GNU Lesser General Public License 3 or later, or GNU GPL 2 or later")
rpl_add_notice(xxhash TITLE "xxHash, which LLVM has too" PACKAGE libxxhash-dev IN ${everywhere}
               LICENCE "BSD, 2 clauses")
rpl_add_notice(boost TITLE Boost PACKAGE libboost[0-9]*-dev IN ${everywhere}
               LICENCE "Boost Software License 1.0")
rpl_add_notice(eigen TITLE Eigen PACKAGE libeigen3-dev IN ${everywhere} TEXTS MPL-2.0
               LICENCE "Mozilla Public License 2.0; its source is at https://eigen.tuxfamily.org")
rpl_add_notice(gcc TITLE "libstdc++ and libgcc" PACKAGE libstdc++-*-dev IN ${everywhere}
               LICENCE "GNU GPL 3 with the GCC Runtime Library Exception")
rpl_add_notice(glibc TITLE "The GNU C Library" PACKAGE libc6-dev
               IN "its start-up code is in every program; the rest only with rplc --static"
               LICENCE "GNU Lesser General Public License 2.1 or later")

rpl_add_notice(llvm TITLE "LLVM, with its regular expressions and MD5" PACKAGE llvm-19-dev
               IN ${compilers} TEXTS Apache-2.0 LICENCE "Apache 2.0 with LLVM Exceptions; BSD")
rpl_add_notice(blake3 TITLE "BLAKE3, within LLVM" HEADER ${llvm}/llvm-c/blake3.h
               IN ${compilers} TEXTS CC0-1.0 LICENCE "CC0 1.0")
rpl_add_notice(unicode TITLE "Unicode's conversions, within LLVM"
               HEADER ${llvm}/llvm/Support/ConvertUTF.h IN ${compilers} LICENCE Unicode)
rpl_add_notice(zstd TITLE Zstandard PACKAGE libzstd-dev IN "loaded by ${compilers}"
               LICENCE "BSD, 3 clauses, or GNU GPL 2")

rpl_add_notice(giac TITLE Giac PACKAGE libgiac-dev TEXTS GPL-3
               IN "loaded by the helper rpl-algebra, and by nothing else"
               LICENCE "GNU General Public License 3 or later")

rpl_add_notice(json TITLE "JSON for Modern C++" PACKAGE nlohmann-json3-dev IN rpl-lsp LICENCE MIT)

rpl_add_notice(edit TITLE libedit PACKAGE libedit-dev IN rpli LICENCE "BSD, 3 clauses")
rpl_add_notice(tinfo TITLE "libtinfo, of ncurses" PACKAGE libncurses-dev IN rpli LICENCE MIT/X11)
rpl_add_notice(bsd TITLE libbsd PACKAGE libbsd-dev IN rpli LICENCE "BSD, ISC and others")
rpl_add_notice(md TITLE libmd PACKAGE libmd-dev IN rpli LICENCE "BSD, ISC and others")

file(WRITE ${PROJECT_BINARY_DIR}/copyright
"rplc ${PROJECT_VERSION} contains the following work of others. notices/licenses has the full texts
of the licences that the notices refer to. docs/tutorial/installing.md says what they ask of whoever
distributes an executable. This file says nothing of the terms for rplc's own code.
${notice_index}")
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY ${notices} DESTINATION ${CMAKE_INSTALL_DOCDIR})
