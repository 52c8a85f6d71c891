# Finds every library through its own CMake or pkg-config file, and wraps each as the target dep::NAME.
# They are linked as the system provides them, so its security fixes reach panelc's parsers.

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)

# The search goes on, so that one message at the end names everything that has to be installed.
function(panelc_missing name debian_package)
  string(REPLACE ";" " with " name "${name}")
  set_property(GLOBAL APPEND_STRING PROPERTY PANELC_MISSING "  ${name} (on Debian: ${debian_package})\n")
endfunction()

# panelc_find_pkg(NAME pkg-config-module debian-package [HEADERS_ONLY])
# HEADERS_ONLY is for a library that is compiled in or loaded on first use.
function(panelc_find_pkg name module debian_package)
  pkg_check_modules(PANELC_${name} QUIET IMPORTED_TARGET ${module})
  if(NOT PANELC_${name}_FOUND)
    panelc_missing("${module}" ${debian_package})
    return()
  endif()
  add_library(dep::${name} INTERFACE IMPORTED)
  if("HEADERS_ONLY" IN_LIST ARGN)
    target_include_directories(dep::${name} INTERFACE ${PANELC_${name}_INCLUDE_DIRS})
  else()
    target_link_libraries(dep::${name} INTERFACE PkgConfig::PANELC_${name})
  endif()
endfunction()

# panelc_find_cmake(NAME its-target debian-package find_package-arguments...)
macro(panelc_find_cmake name target debian_package)
  find_package(${ARGN} QUIET)
  if(TARGET ${target})
    add_library(dep::${name} INTERFACE IMPORTED)
    target_link_libraries(dep::${name} INTERFACE ${target})
  else()
    panelc_missing(${target} ${debian_package})
  endif()
endmacro()

panelc_find_cmake(fmt fmt::fmt libfmt-dev fmt 8 CONFIG)
panelc_find_cmake(json nlohmann_json::nlohmann_json nlohmann-json3-dev nlohmann_json CONFIG)
panelc_find_cmake(program_options Boost::program_options libboost-program-options-dev
                  Boost CONFIG COMPONENTS program_options)
# giflib has neither kind of file, but CMake knows it.
panelc_find_cmake(gif GIF::GIF libgif-dev GIF)

panelc_find_pkg(expat expat libexpat1-dev)
panelc_find_pkg(fontconfig fontconfig libfontconfig-dev)
panelc_find_pkg(freetype freetype2 libfreetype-dev)
panelc_find_pkg(jpeg libjpeg libjpeg-dev)
panelc_find_pkg(minizip minizip libminizip-dev)
panelc_find_pkg(nettle nettle nettle-dev)
panelc_find_pkg(pugixml pugixml libpugixml-dev)
panelc_find_pkg(qrencode libqrencode libqrencode-dev)
panelc_find_pkg(utf8proc libutf8proc libutf8proc-dev)
panelc_find_pkg(webp "libwebp;libwebpdemux" libwebp-dev)
panelc_find_pkg(yaml yaml-0.1 libyaml-dev)
panelc_find_pkg(zlib zlib zlib1g-dev)

panelc_find_pkg(exif libexif libexif-dev HEADERS_ONLY)
panelc_find_pkg(fribidi "fribidi>=1.0" libfribidi-dev HEADERS_ONLY)
panelc_find_pkg(harfbuzz harfbuzz libharfbuzz-dev HEADERS_ONLY)
panelc_find_pkg(lcms lcms2 liblcms2-dev HEADERS_ONLY)
panelc_find_pkg(microhttpd "libmicrohttpd>=0.9.73" libmicrohttpd-dev HEADERS_ONLY)
panelc_find_pkg(postgres libpq libpq-dev HEADERS_ONLY)
panelc_find_pkg(rsvg "librsvg-2.0>=2.52" librsvg2-dev HEADERS_ONLY)
panelc_find_pkg(sqlite sqlite3 libsqlite3-dev HEADERS_ONLY)
panelc_find_pkg(thai libthai libthai-dev HEADERS_ONLY)
panelc_find_pkg(unibreak libunibreak libunibreak-dev HEADERS_ONLY)
panelc_find_pkg(xxhash libxxhash libxxhash-dev HEADERS_ONLY)

# stb has no such file of its own; only some distributions add one.
pkg_check_modules(PANELC_stb QUIET stb)
find_path(PANELC_STB_INCLUDE stb_image.h HINTS ${PANELC_stb_INCLUDE_DIRS} PATH_SUFFIXES stb)
if(NOT PANELC_STB_INCLUDE)
  panelc_missing(stb libstb-dev)
endif()
add_library(dep::stb INTERFACE IMPORTED)
target_include_directories(dep::stb INTERFACE ${PANELC_STB_INCLUDE})

get_property(missing GLOBAL PROPERTY PANELC_MISSING)
if(missing)
  message(FATAL_ERROR "These libraries are missing or too old:\n${missing}"
                      "Install them with their headers, or run scripts/setup. docs/building.md lists all of them.")
endif()
