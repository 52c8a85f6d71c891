# Builds for 32-bit ARM Linux with Debian's cross compiler. CMAKE_SYSROOT names the folder that holds that system's
# libraries; docs/building.md has the commands.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(triplet arm-linux-gnueabihf)
set(CMAKE_C_COMPILER ${triplet}-gcc)
set(CMAKE_CXX_COMPILER ${triplet}-g++)
# Silences hundreds of notes about linking with code from g++ 6 or older.
set(CMAKE_CXX_FLAGS_INIT -Wno-psabi)

if(NOT CMAKE_SYSROOT)
  message(FATAL_ERROR "Name the folder of armhf libraries with -DCMAKE_SYSROOT=FOLDER; see docs/building.md.")
endif()
# CMake reads this file again for each of its trial compilations.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CMAKE_SYSROOT)

# Nothing of the computer that builds may be taken for a library.
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_SYSROOT_DIR} ${CMAKE_SYSROOT})
set(ENV{PKG_CONFIG_LIBDIR}
    ${CMAKE_SYSROOT}/usr/lib/${triplet}/pkgconfig:${CMAKE_SYSROOT}/usr/lib/pkgconfig:${CMAKE_SYSROOT}/usr/share/pkgconfig)

# With an emulator, the build can run panelc to write its man page.
find_program(PANELC_QEMU qemu-arm)
if(PANELC_QEMU)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${PANELC_QEMU} -L ${CMAKE_SYSROOT})
endif()
