# Components: `program` and `library` are installed by default. `wheel` is all that a wheel holds beside the
# Python sources.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(notices LICENSE THIRD_PARTY_NOTICES.md CITATION.cff)

if(SKBUILD)
  set(wheel_modules lightplan)
  set(wheel_scripts ${SKBUILD_SCRIPTS_DIR})
  set(wheel_data ${SKBUILD_DATA_DIR})
else()
  # As packaging/wheel takes them.
  set(wheel_modules modules/lightplan)
  set(wheel_scripts scripts)
  set(wheel_data data)
endif()

if(LIGHTPLAN_PYTHON AND LIGHTPLAN_PROGRAM)
  install(TARGETS lightplan_python DESTINATION ${wheel_modules} COMPONENT wheel EXCLUDE_FROM_ALL)
  install(TARGETS lightplan_program DESTINATION ${wheel_scripts} COMPONENT wheel EXCLUDE_FROM_ALL)
  install(FILES examples/coherent.toml DESTINATION ${wheel_data}/share/lightplan/examples
    COMPONENT wheel EXCLUDE_FROM_ALL)
  install(DIRECTORY examples/alps examples/europe examples/iberia DESTINATION ${wheel_data}/share/lightplan/examples
    COMPONENT wheel EXCLUDE_FROM_ALL)
endif()

if(LIGHTPLAN_PROGRAM)
  set(manual ${PROJECT_BINARY_DIR}/manual)
  file(MAKE_DIRECTORY ${manual})
  add_custom_command(OUTPUT ${manual}/lightplan.1 ${manual}/lightplan.bash ${manual}/lightplan.fish
    COMMAND lightplan_manual_writer
    DEPENDS lightplan_manual_writer
    WORKING_DIRECTORY ${manual}
    COMMENT "Writing the man page and the completions")
  add_custom_target(lightplan_manual ALL DEPENDS ${manual}/lightplan.1)

  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
  install(TARGETS lightplan_program)
  install(FILES ${manual}/lightplan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manual}/lightplan.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
    RENAME lightplan)
  install(FILES ${manual}/lightplan.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  install(FILES examples/coherent.toml DESTINATION ${CMAKE_INSTALL_DATADIR}/lightplan/examples)
  install(DIRECTORY examples/alps examples/europe examples/iberia DESTINATION ${CMAKE_INSTALL_DATADIR}/lightplan/examples)
  install(DIRECTORY docs TYPE DOC)
  install(FILES ${notices} TYPE DOC)
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lightplan)
install(TARGETS lightplan_library EXPORT lightplan-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/lightplan TYPE INCLUDE)
install(EXPORT lightplan-targets NAMESPACE lightplan:: DESTINATION ${package_folder})
write_basic_package_version_file(lightplan-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/lightplan-config.cmake ${PROJECT_BINARY_DIR}/lightplan-config-version.cmake
  DESTINATION ${package_folder})
install(FILES ${notices} TYPE DOC)
