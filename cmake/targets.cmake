function(lightplan_set_options target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # Fused multiply-adds would make a seed's result differ between processors.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
    -ffp-contract=off $<$<BOOL:${LIGHTPLAN_WERROR}>:-Werror>
    # g++ 12 reports overlaps that cannot happen in std::string (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# Adds every source under the given folders to `target`, but those that match the pattern after EXCEPT.
# In a unity build each folder is one unit, which parses the heavy headers once and not once a file.
function(lightplan_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" EXCEPT "")
  foreach(folder IN LISTS given_UNPARSED_ARGUMENTS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(given_EXCEPT)
      list(FILTER sources EXCLUDE REGEX ${given_EXCEPT})
    endif()
    target_sources(${target} PRIVATE ${sources})
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  lightplan_set_options(${target})
endfunction()
