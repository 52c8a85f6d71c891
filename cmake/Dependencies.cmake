# Finds every library and wraps each as the target dep::NAME.

find_package(Threads REQUIRED)

# panelc_find(NAME HEADER file [SUFFIX dir] [LIBRARY name] [NEEDS dep...] PACKAGE debian-name)
function(panelc_find name)
  cmake_parse_arguments(arg "" "HEADER;SUFFIX;LIBRARY;PACKAGE" "NEEDS" ${ARGN})
  if(PANELC_STATIC_LIBRARIES)
    list(PREPEND CMAKE_FIND_LIBRARY_SUFFIXES .a)
  endif()
  find_path(PANELC_${name}_INCLUDE ${arg_HEADER} PATH_SUFFIXES ${arg_SUFFIX})
  if(arg_LIBRARY)
    find_library(PANELC_${name}_LIBRARY ${arg_LIBRARY})
  endif()
  if(NOT PANELC_${name}_INCLUDE OR (arg_LIBRARY AND NOT PANELC_${name}_LIBRARY))
    message(FATAL_ERROR "${name} is missing. Install ${arg_PACKAGE} (its Debian name), or run scripts/setup.")
  endif()
  add_library(dep::${name} INTERFACE IMPORTED)
  target_include_directories(dep::${name} INTERFACE ${PANELC_${name}_INCLUDE})
  list(TRANSFORM arg_NEEDS PREPEND dep::)
  target_link_libraries(dep::${name} INTERFACE ${PANELC_${name}_LIBRARY} ${arg_NEEDS})
endfunction()

panelc_find(fmt HEADER fmt/format.h PACKAGE libfmt-dev)
panelc_find(json HEADER nlohmann/json.hpp PACKAGE nlohmann-json3-dev)
panelc_find(stb HEADER stb_image.h SUFFIX stb PACKAGE libstb-dev)
panelc_find(xxhash HEADER xxhash.h PACKAGE libxxhash-dev)
panelc_find(qrencode HEADER qrencode.h PACKAGE libqrencode-dev)
panelc_find(sqlite HEADER sqlite3.h LIBRARY sqlite3 PACKAGE libsqlite3-dev)
panelc_find(nettle HEADER nettle/sha2.h LIBRARY nettle PACKAGE nettle-dev)
panelc_find(yaml HEADER yaml.h LIBRARY yaml PACKAGE libyaml-dev)
panelc_find(utf8proc HEADER utf8proc.h LIBRARY utf8proc PACKAGE libutf8proc-dev)
panelc_find(zlib HEADER zlib.h LIBRARY z PACKAGE zlib1g-dev)
panelc_find(jpeg HEADER jpeglib.h LIBRARY jpeg PACKAGE libjpeg-dev)
panelc_find(gif HEADER gif_lib.h LIBRARY gif PACKAGE libgif-dev)
panelc_find(exif HEADER libexif/exif-data.h LIBRARY exif PACKAGE libexif-dev)
panelc_find(webp HEADER webp/decode.h LIBRARY webp PACKAGE libwebp-dev)
panelc_find(webpdemux HEADER webp/demux.h LIBRARY webpdemux NEEDS webp PACKAGE libwebp-dev)

# What a static FreeType and fontconfig leave undefined.
panelc_find(png HEADER png.h LIBRARY png NEEDS zlib PACKAGE libpng-dev)
panelc_find(brotlicommon HEADER brotli/types.h LIBRARY brotlicommon PACKAGE libbrotli-dev)
panelc_find(brotli HEADER brotli/decode.h LIBRARY brotlidec NEEDS brotlicommon PACKAGE libbrotli-dev)
panelc_find(expat HEADER expat.h LIBRARY expat PACKAGE libexpat1-dev)

panelc_find(freetype HEADER ft2build.h SUFFIX freetype2 LIBRARY freetype NEEDS png brotli zlib
            PACKAGE libfreetype-dev)
panelc_find(fontconfig HEADER fontconfig/fontconfig.h LIBRARY fontconfig NEEDS freetype expat
            PACKAGE libfontconfig-dev)
