find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(native REQUIRED IMPORTED_TARGET cbc geographiclib libutf8proc libzip uchardet xlsxwriter)

add_library(lightplan_dependencies INTERFACE)
target_link_libraries(lightplan_dependencies INTERFACE
  Threads::Threads fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus pugixml::pugixml
  PkgConfig::native)
