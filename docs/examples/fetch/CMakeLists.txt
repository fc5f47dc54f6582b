cmake_minimum_required(VERSION 3.18)
project(consumer C CXX)
enable_testing()

include(FetchContent)
FetchContent_Declare(quadtables GIT_REPOSITORY URL_OF_THE_REPOSITORY GIT_TAG main)
FetchContent_MakeAvailable(quadtables)

add_executable(first ../first.cpp)
target_link_libraries(first PRIVATE quadtables::tables)

add_executable(lookup ../lookup.cpp)
add_executable(from_c ../from_c.c)
foreach(name lookup from_c)
  target_link_libraries(${name} PRIVATE quadtables::quadtables)
endforeach()
foreach(name first lookup from_c)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
