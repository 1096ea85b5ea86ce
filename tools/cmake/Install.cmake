# cmake --install and cpack. The tools look for ../lib/rplc, so bin and lib are not configurable.
include(GNUInstallDirs)

install(TARGETS rpli rplc rpl-opt rpl-lsp DESTINATION bin)
install(DIRECTORY tools/editors DESTINATION ${CMAKE_INSTALL_DATADIR}/rplc)
install(TARGETS rpl-jit rpl-algebra DESTINATION lib/rplc)
install(FILES ${RPL_RUNTIME_ARCHIVES} DESTINATION lib/rplc)
install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN man EXCLUDE)
include(${CMAKE_CURRENT_LIST_DIR}/Notices.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rplc maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "JIT and ahead-of-time compiler for RPL")
set(CPACK_PACKAGE_DESCRIPTION "rpli runs programs in RPL, the language of HP calculators, and has a prompt.
rplc compiles them to native executables and shared libraries.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# To link, rplc needs a C compiler and the static C and C++ libraries, all of which g++ brings.
# A library from --shared needs GMP and MPFR.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++ (>= 4:12), libgmp10, libmpfr6")
include(CPack)
