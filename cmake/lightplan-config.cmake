# The shared library hides its dependencies, so there are none to find.
include(${CMAKE_CURRENT_LIST_DIR}/lightplan-targets.cmake)
