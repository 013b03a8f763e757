find_package(GTest REQUIRED)

list(TRANSFORM LIGHTPLAN_LAYERS PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE test_folders)
add_executable(lightplan_tests)
lightplan_add_folders(lightplan_tests ${CMAKE_CURRENT_SOURCE_DIR}/fixtures ${test_folders}
  ${CMAKE_CURRENT_SOURCE_DIR}/api)
target_include_directories(lightplan_tests PRIVATE .)
target_compile_definitions(lightplan_tests PRIVATE LIGHTPLAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Optimising test bodies costs more time than it saves.
target_compile_options(lightplan_tests PRIVATE -Og)
target_link_libraries(lightplan_tests PRIVATE lightplan_api lightplan_core GTest::gmock GTest::gtest_main)

include(GoogleTest)
gtest_discover_tests(lightplan_tests DISCOVERY_MODE PRE_TEST)
