# panelc inside another project, as with FetchContent. It has to run on the computer that builds, so it is built
# apart from that project's compiler and flags, which may be a microcontroller's.
include(ExternalProject)

set(PANELC_HOST_BUILD_DIR "${CMAKE_CURRENT_BINARY_DIR}/host" CACHE PATH "Where panelc itself is built")
set(PANELC_HOST_CMAKE_ARGS "" CACHE STRING "For panelc's own configuration, such as -DCMAKE_CXX_COMPILER=g++-12")

set(clean_environment ${CMAKE_COMMAND} -E env)
foreach(variable CC CXX CFLAGS CXXFLAGS LDFLAGS CMAKE_TOOLCHAIN_FILE)
  list(APPEND clean_environment --unset=${variable})
endforeach()
cmake_host_system_information(RESULT processors QUERY NUMBER_OF_LOGICAL_CORES)

ExternalProject_Add(panelc_host
  SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}"
  BINARY_DIR "${PANELC_HOST_BUILD_DIR}"
  CONFIGURE_COMMAND ${clean_environment} ${CMAKE_COMMAND} -S <SOURCE_DIR> -B <BINARY_DIR> -G "${CMAKE_GENERATOR}"
                    ${PANELC_HOST_CMAKE_ARGS}
  BUILD_COMMAND ${CMAKE_COMMAND} --build <BINARY_DIR> --target panelc --parallel ${processors}
  BUILD_BYPRODUCTS "${PANELC_HOST_BUILD_DIR}/panelc"
  INSTALL_COMMAND "")

add_executable(panelc::panelc IMPORTED GLOBAL)
set_target_properties(panelc::panelc PROPERTIES IMPORTED_LOCATION "${PANELC_HOST_BUILD_DIR}/panelc")
include("${CMAKE_CURRENT_LIST_DIR}/PanelcScreens.cmake")
