cmake_minimum_required(VERSION 3.13)
project(plan C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(lpdist REQUIRED IMPORTED_TARGET lpdist>=1.0)
add_executable(plan plan.c)
target_link_libraries(plan PkgConfig::lpdist m)
