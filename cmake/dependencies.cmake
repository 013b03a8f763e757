find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
# Only its headers, for Boost.Geometry. CMake's own module for Boost is on its way out.
find_path(BOOST_GEOMETRY_INCLUDE_DIR boost/geometry/index/rtree.hpp REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(native REQUIRED IMPORTED_TARGET cbc geographiclib libutf8proc libzip uchardet xlsxwriter)

add_library(lightplan_dependencies INTERFACE)
target_include_directories(lightplan_dependencies SYSTEM INTERFACE ${BOOST_GEOMETRY_INCLUDE_DIR})
target_link_libraries(lightplan_dependencies INTERFACE
  Threads::Threads fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus pugixml::pugixml
  PkgConfig::native)
