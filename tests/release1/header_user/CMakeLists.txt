# A project that was written for release 1. Do not bring it up to date.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(spotplan 1.0 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE spotplan::solver)
