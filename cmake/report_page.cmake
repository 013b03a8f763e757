# Bundles web/ into the library, so that the program writes report.html without Node.js.
option(LIGHTPLAN_REPORT_PAGE "Build the report page into the library (needs Node.js and npm)" ON)

set(web_source ${PROJECT_SOURCE_DIR}/web)
set(web_build ${PROJECT_BINARY_DIR}/web)

if(LIGHTPLAN_REPORT_PAGE)
  find_program(LIGHTPLAN_NODE NAMES node nodejs)
  find_program(LIGHTPLAN_NPM npm)
  if(NOT LIGHTPLAN_NODE OR NOT LIGHTPLAN_NPM)
    message(FATAL_ERROR
      "The report page needs Node.js 18 or later and npm. Install them, or pass -DLIGHTPLAN_REPORT_PAGE=OFF.")
  endif()

  # All work is done on a copy, so the source tree may be read-only.
  file(MAKE_DIRECTORY ${web_build})
  add_custom_command(OUTPUT ${web_build}/installed
    COMMAND ${CMAKE_COMMAND} -E copy ${web_source}/package.json ${web_source}/package-lock.json .
    COMMAND ${LIGHTPLAN_NPM} ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error
    COMMAND ${CMAKE_COMMAND} -E touch installed
    DEPENDS ${web_source}/package-lock.json
    WORKING_DIRECTORY ${web_build}
    COMMENT "Installing the report page's packages"
    VERBATIM)

  set(page_source ${web_build}/report_template.cpp)
  file(GLOB_RECURSE page_inputs CONFIGURE_DEPENDS ${web_source}/src/*)
  add_custom_command(OUTPUT ${page_source}
    COMMAND ${CMAKE_COMMAND} -E rm -rf src
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${web_source}/src src
    COMMAND ${CMAKE_COMMAND} -E copy ${web_source}/bundle.mjs ${web_source}/tsconfig.json .
    COMMAND ${LIGHTPLAN_NODE} bundle.mjs ${page_source}
    DEPENDS ${web_build}/installed ${web_source}/bundle.mjs ${web_source}/tsconfig.json ${page_inputs}
    WORKING_DIRECTORY ${web_build}
    COMMENT "Bundling the report page"
    VERBATIM)
else()
  set(page_source ${web_build}/no_report_template.cpp)
  file(CONFIGURE OUTPUT ${page_source} CONTENT [[
#include <string_view>
namespace lightplan::core {
std::string_view report_template() { return {}; }
}
]])
endif()

# A target of its own, so that the other sources do not wait for npm and the linter does not read the bundle.
add_library(lightplan_page OBJECT ${page_source})
set_target_properties(lightplan_page PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_sources(lightplan_core PRIVATE $<TARGET_OBJECTS:lightplan_page>)

find_package(ZLIB REQUIRED)
target_link_libraries(lightplan_dependencies INTERFACE ZLIB::ZLIB)
