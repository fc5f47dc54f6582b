# Lets a CMake project take the tables with FetchContent or add_subdirectory. It needs neither meson
# nor FLINT. The engine, the command line, Fortran and the installation are built by meson.
cmake_minimum_required(VERSION 3.18...3.25)
project(quadtables LANGUAGES CXX)

add_library(quadtables_tables INTERFACE)
add_library(quadtables::tables ALIAS quadtables_tables)
target_include_directories(quadtables_tables INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/tables>")
# A consumer in C alone knows no C++ features.
target_compile_features(quadtables_tables INTERFACE "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>")

# Built only if something links it.
add_library(quadtables EXCLUDE_FROM_ALL
  src/runtime/c_api.cpp src/runtime/embedded.cpp src/runtime/lookup.cpp src/runtime/request.cpp)
add_library(quadtables::quadtables ALIAS quadtables)
target_include_directories(quadtables PRIVATE src)
target_link_libraries(quadtables PUBLIC quadtables_tables)
set_target_properties(quadtables PROPERTIES POSITION_INDEPENDENT_CODE ON)
# A consumer in C or Fortran alone would not link the C++ runtime by itself.
foreach(runtime IN LISTS CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
  if(runtime MATCHES "^(stdc\\+\\+|c\\+\\+|m)$")
    target_link_libraries(quadtables INTERFACE "$<$<NOT:$<LINK_LANGUAGE:CXX>>:${runtime}>")
  endif()
endforeach()
