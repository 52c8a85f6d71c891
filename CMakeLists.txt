cmake_minimum_required(VERSION 3.22)

if(NOT CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  include(cmake/HostBuild.cmake)
  return()
endif()

project(panelc VERSION 0.1.0 LANGUAGES C CXX)

option(PANELC_TESTS "Build the tests (scripts/test turns this on)" OFF)
option(PANELC_WERROR "Treat compiler warnings in the source as errors" OFF)
set(PANELC_SANITIZE "" CACHE STRING "address (with UBSan and libFuzzer, for scripts/fuzz) or thread (for scripts/races)")
option(PANELC_UNITY "Compile each room as one file, which halves a first build" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# cmake/Layers.cmake raises or lowers this for some rooms.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Without this, a 32-bit program cannot even ask about a file whose size or inode number needs more bits.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  add_compile_definitions(_FILE_OFFSET_BITS=64)
endif()

# musl gives a thread 128 KB of stack unless the program's header asks for more, and worker threads run decoders
# that recurse. This is the 8 MB that they usually get from glibc.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ stdlib.h PANELC_HAS_GLIBC)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT PANELC_HAS_GLIBC)
  add_link_options(LINKER:-z,stack-size=8388608)
endif()

if(PANELC_SANITIZE STREQUAL address)
  add_compile_options(-gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link
                      -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
elseif(PANELC_SANITIZE STREQUAL thread)
  add_compile_options(-gline-tables-only -fsanitize=thread)
  add_link_options(-fsanitize=thread)
elseif(PANELC_SANITIZE)
  message(FATAL_ERROR "PANELC_SANITIZE is '${PANELC_SANITIZE}'; give address or thread, or leave it empty.")
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/Embed.cmake)

foreach(layer core assets fonts backends runtime compiler uploader cli)
  add_subdirectory(${layer})
endforeach()
include(cmake/Packaging.cmake)

if(PANELC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
