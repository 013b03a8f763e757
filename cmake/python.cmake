# The Python package. In the build tree it is importable with PYTHONPATH=<build>/python.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(python_package ${PROJECT_BINARY_DIR}/python/lightplan)
nanobind_add_module(lightplan_python NB_STATIC NB_SUPPRESS_WARNINGS)
lightplan_add_folders(lightplan_python python/native)
target_link_libraries(lightplan_python PRIVATE lightplan_api lightplan_core)
set_target_properties(lightplan_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${python_package})
# The linter reads the compile commands, and nanobind's own sources are not ours to lint.
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)

file(MAKE_DIRECTORY ${python_package})
file(GLOB python_sources CONFIGURE_DEPENDS python/lightplan/*.py python/lightplan/*.pyi python/lightplan/py.typed)
foreach(source IN LISTS python_sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${python_package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()
