cmake_minimum_required(VERSION 3.16)
project(slot_loop C)

find_package(beamscout 0.1 REQUIRED)

add_executable(slot_loop slot_loop.c radio.c)
target_link_libraries(slot_loop PRIVATE beamscout::beamscout m)
