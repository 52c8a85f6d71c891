# cmake -B build && cmake --build build && build/thermostat > /dev/ttyUSB0
cmake_minimum_required(VERSION 3.20)
project(thermostat C)

find_package(panelc REQUIRED)

add_executable(thermostat main.c)
panelc_add_screens(thermostat ../../thermostat/thermostat.yaml)
