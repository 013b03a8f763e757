cmake_minimum_required(VERSION 3.25)
project(design_network LANGUAGES CXX)

find_package(lightplan 1.1 REQUIRED)
add_executable(design_network main.cpp)
target_link_libraries(design_network PRIVATE lightplan::lightplan)
add_executable(grow grow.cpp)
target_link_libraries(grow PRIVATE lightplan::lightplan)
