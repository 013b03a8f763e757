cmake_minimum_required(VERSION 3.25)
project(lightplan VERSION 1.0.0 DESCRIPTION "Design of protected long-haul DWDM networks" LANGUAGES CXX)

option(LIGHTPLAN_PROGRAM "Build the lightplan program" ON)
option(LIGHTPLAN_TESTS "Build the tests" OFF)
option(LIGHTPLAN_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# In the data's direction: a folder includes only the folders before it.
set(LIGHTPLAN_LAYERS support model read solver optics routing availability accounting channels planning write)
list(TRANSFORM LIGHTPLAN_LAYERS PREPEND src/ OUTPUT_VARIABLE core_folders)
add_library(lightplan_core STATIC)
lightplan_add_folders(lightplan_core ${core_folders})
target_include_directories(lightplan_core PUBLIC src)
target_link_libraries(lightplan_core PUBLIC lightplan_dependencies)
set_source_files_properties(src/support/version.cpp PROPERTIES
  COMPILE_DEFINITIONS LIGHTPLAN_VERSION="${PROJECT_VERSION}")

include(cmake/report_page.cmake OPTIONAL)

if(LIGHTPLAN_PROGRAM)
  find_package(CLI11 REQUIRED)
  add_executable(lightplan_program)
  lightplan_add_folders(lightplan_program src/cli)
  target_link_libraries(lightplan_program PRIVATE lightplan_core CLI11::CLI11)
  set_target_properties(lightplan_program PROPERTIES OUTPUT_NAME lightplan)
endif()

if(LIGHTPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/fuzz.cmake OPTIONAL)
include(cmake/install.cmake OPTIONAL)
