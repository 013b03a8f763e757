# Stands in for the top CMakeLists.txt when scripts/package makes the wheel, so that nothing is compiled twice.
# STAGED holds the `wheel` component of a finished build.
cmake_minimum_required(VERSION 3.25)
project(lightplan_wheel LANGUAGES NONE)

add_custom_target(lightplan_program)
add_custom_target(lightplan_python)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME wheel)
install(DIRECTORY ${STAGED}/modules/ DESTINATION . USE_SOURCE_PERMISSIONS)
install(DIRECTORY ${STAGED}/scripts/ DESTINATION ${SKBUILD_SCRIPTS_DIR} USE_SOURCE_PERMISSIONS)
install(DIRECTORY ${STAGED}/data/ DESTINATION ${SKBUILD_DATA_DIR})
