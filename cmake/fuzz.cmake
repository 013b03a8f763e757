# A libFuzzer program for each reader, under ASan and UBSan. fuzz/run.py builds and runs them.
option(LIGHTPLAN_FUZZ "Build the fuzzers (needs Clang)" OFF)
if(NOT LIGHTPLAN_FUZZ)
  return()
endif()

find_package(ZLIB REQUIRED)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)

add_library(lightplan_fuzzed STATIC)
# A design that is read as an input is verified, which takes all but the planners and the writers.
lightplan_add_folders(lightplan_fuzzed ${core_folders} EXCEPT "/src/(planning|spectrum|write)/")
target_include_directories(lightplan_fuzzed PUBLIC src)
target_compile_definitions(lightplan_fuzzed PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(lightplan_fuzzed PUBLIC -O1 -g1 ${sanitizers} -fsanitize=fuzzer-no-link)
target_link_libraries(lightplan_fuzzed PUBLIC lightplan_dependencies)

add_library(lightplan_fuzz_harness OBJECT fuzz/harness.cpp)
target_link_libraries(lightplan_fuzz_harness PUBLIC lightplan_fuzzed ZLIB::ZLIB)

foreach(reader delimited xlsx xls gml sndlib xml kml json equipment design)
  add_executable(fuzz_${reader} fuzz/${reader}.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE lightplan_fuzz_harness)
  target_link_options(fuzz_${reader} PRIVATE ${sanitizers} -fsanitize=fuzzer)
endforeach()
