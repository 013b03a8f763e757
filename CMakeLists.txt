cmake_minimum_required(VERSION 3.25)
project(lightplan VERSION 1.1.0 DESCRIPTION "Design of protected long-haul DWDM networks" LANGUAGES CXX)

option(LIGHTPLAN_PROGRAM "Build the lightplan program" ON)
option(LIGHTPLAN_PYTHON "Build the Python module (needs nanobind)" OFF)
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
set(LIGHTPLAN_LAYERS support model solver optics routing availability resources accounting spectrum planning
  design_file read write)
list(TRANSFORM LIGHTPLAN_LAYERS PREPEND src/ OUTPUT_VARIABLE core_folders)
add_library(lightplan_core STATIC)
lightplan_add_folders(lightplan_core ${core_folders})
target_include_directories(lightplan_core PUBLIC src)
target_link_libraries(lightplan_core PUBLIC lightplan_dependencies)
# For the few loops that ask to be vectorised. It needs no OpenMP library.
target_compile_options(lightplan_core PRIVATE -fopenmp-simd)
set_source_files_properties(src/support/version.cpp PROPERTIES
  COMPILE_DEFINITIONS LIGHTPLAN_VERSION="${PROJECT_VERSION}")

include(cmake/report_page.cmake)

# The public interface. The shared library, the program, the Python module and the tests all link these objects.
add_library(lightplan_api OBJECT)
lightplan_add_folders(lightplan_api src/api)
target_include_directories(lightplan_api PUBLIC include)
set_target_properties(lightplan_api PROPERTIES VISIBILITY_INLINES_HIDDEN ON)
target_link_libraries(lightplan_api PUBLIC lightplan_core)

add_library(lightplan_library SHARED)
add_library(lightplan::lightplan ALIAS lightplan_library)
target_link_libraries(lightplan_library PRIVATE lightplan_api lightplan_core)
target_link_options(lightplan_library PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
target_include_directories(lightplan_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(lightplan_library INTERFACE cxx_std_20)
# A minor version may add members to the public structs, which needs a recompile.
set_target_properties(lightplan_library PROPERTIES OUTPUT_NAME lightplan EXPORT_NAME lightplan
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(LIGHTPLAN_PROGRAM)
  find_package(CLI11 REQUIRED)
  # The table of commands, for the program and for the writer of its man page.
  add_library(lightplan_commands OBJECT)
  lightplan_add_folders(lightplan_commands src/cli EXCEPT "/src/cli/(main.cpp|manual/)")
  target_link_libraries(lightplan_commands PUBLIC lightplan_api)

  add_executable(lightplan_program src/cli/main.cpp)
  lightplan_set_options(lightplan_program)
  target_link_libraries(lightplan_program PRIVATE lightplan_commands lightplan_api CLI11::CLI11)
  set_target_properties(lightplan_program PROPERTIES OUTPUT_NAME lightplan)

  add_executable(lightplan_manual_writer)
  lightplan_add_folders(lightplan_manual_writer src/cli/manual)
  target_link_libraries(lightplan_manual_writer PRIVATE lightplan_commands lightplan_api)
endif()

if(LIGHTPLAN_PYTHON)
  include(cmake/python.cmake)
endif()

if(LIGHTPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/fuzz.cmake)
include(cmake/install.cmake)
