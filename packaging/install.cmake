# The shared library, the manual pages, what is installed where, and the Debian package.
include(CMakePackageConfigHelpers)
set(here ${CMAKE_CURRENT_LIST_DIR})

add_library(hyperlive_shared SHARED $<TARGET_OBJECTS:hyperlive_objects>)
set_target_properties(hyperlive_shared PROPERTIES OUTPUT_NAME hyperlive EXPORT_NAME hyperlive
                      VERSION ${PROJECT_VERSION} SOVERSION 0 LINK_DEPENDS ${here}/exports.map)
target_include_directories(hyperlive_shared INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(hyperlive_shared PRIVATE ${BUDDY_LIBRARY} ${common_libraries} stdc++)
target_link_options(hyperlive_shared PRIVATE LINKER:--version-script=${here}/exports.map LINKER:--no-undefined)

foreach(program hyperlive mchyper)
  add_custom_command(OUTPUT ${program}.1 DEPENDS ${program} ${here}/${program}.1.in ${here}/manual.cmake VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:${program}> -DVERSION=${PROJECT_VERSION}
                             -DTEMPLATE=${here}/${program}.1.in -DPAGE=${program}.1 -P ${here}/manual.cmake)
endforeach()
add_custom_target(product ALL DEPENDS hyperlive_shared hyperlive.1 mchyper.1)

# Paths in the pkg-config file start from its own place, so that any prefix will do.
file(RELATIVE_PATH libraries_to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${here}/hyperlive.pc.in hyperlive.pc @ONLY)
write_basic_package_version_file(hyperlive-config-version.cmake COMPATIBILITY AnyNewerVersion)

set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/hyperlive)
install(TARGETS hyperlive mchyper)
install(TARGETS hyperlive_shared EXPORT hyperlive-config)
install(EXPORT hyperlive-config NAMESPACE hyperlive:: DESTINATION ${cmake_files})
install(FILES ${PROJECT_BINARY_DIR}/hyperlive-config-version.cmake DESTINATION ${cmake_files})
install(FILES ${PROJECT_BINARY_DIR}/hyperlive.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES include/hyperlive.h TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/hyperlive.1 ${PROJECT_BINARY_DIR}/mchyper.1
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/completion.bash RENAME hyperlive
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# Without pyslang there is no front end, and the classic reader reads Verilog.
if(EXISTS ${slang_folder}/interpreter)
  set(installed_slang ${CMAKE_INSTALL_LIBDIR}/hyperlive-slang)
  file(GLOB wheel_records ${slang_folder}/*.dist-info)
  file(GLOB slang_licence ${slang_folder}/pyslang-*.dist-info/licenses/LICENSE)
  install(DIRECTORY ${slang_folder}/pyslang ${slang_folder}/nanobind_backend ${wheel_records}
          DESTINATION ${installed_slang} PATTERN *.pyi EXCLUDE PATTERN __pycache__ EXCLUDE)
  install(FILES ${export_sources} ${slang_folder}/interpreter DESTINATION ${installed_slang})
  install(FILES ${here}/slang/copyright ${slang_licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/slang)
  # The packages fit one version of Python, after which its program and its Debian package are named.
  file(STRINGS ${slang_folder}/interpreter interpreter)
  string(REGEX MATCH "python3[.][0-9]+$" versioned_python "${interpreter}")
  set(python_packages python3 ${versioned_python})
  list(JOIN python_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hyperlive project")
set(CPACK_PACKAGE_DESCRIPTION "It checks properties that relate several runs of a design, such as noninterference
and symmetry, and gives evidence for its verdicts. With libhyperlive and its header.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS yosys)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "berkeley-abc, gtkwave, parallel")
include(CPack)
