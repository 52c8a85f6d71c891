include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# panelc writes these itself, so a build for another processor leaves them out unless it has an emulator.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(manuals ${PROJECT_BINARY_DIR}/manuals)
  set(manual_files ${manuals}/panelc.1 ${manuals}/panelc ${manuals}/panelc.schema.json)
  add_custom_command(
    OUTPUT ${manual_files}
    COMMAND panelc manual man -o ${manuals}/panelc.1
    COMMAND panelc manual bash -o ${manuals}/panelc
    COMMAND panelc manual schema -o ${manuals}/panelc.schema.json
    COMMAND ${CMAKE_COMMAND} -E touch ${manual_files}
    DEPENDS panelc)
  add_custom_target(panelc_manuals ALL DEPENDS ${manual_files})
  install(FILES ${manuals}/panelc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manuals}/panelc DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${manuals}/panelc.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/panelc)
endif()

# In share/, and for any architecture, so that a cross-compiling project finds it.
set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/panelc)
configure_package_config_file(cmake/panelcConfig.cmake.in package/panelcConfig.cmake
  INSTALL_DESTINATION ${config_dir} PATH_VARS CMAKE_INSTALL_BINDIR)
write_basic_package_version_file(package/panelcConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)

install(TARGETS panelc)
install(FILES ${PROJECT_BINARY_DIR}/package/panelcConfig.cmake ${PROJECT_BINARY_DIR}/package/panelcConfigVersion.cmake
              cmake/PanelcScreens.cmake DESTINATION ${config_dir})
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

# Three libraries are compiled in, so their notices go with ours. xxHash's is the comment that opens its header.
find_file(PANELC_XXHASH_HEADER xxhash.h HINTS ${PANELC_xxhash_INCLUDEDIR} REQUIRED)
file(READ ${PANELC_XXHASH_HEADER} xxhash_notice LIMIT 4096)
string(FIND "${xxhash_notice}" "*/" end_of_comment)
string(SUBSTRING "${xxhash_notice}" 0 ${end_of_comment} xxhash_notice)
file(READ LICENSE own_licence)
file(CONFIGURE OUTPUT package/copyright @ONLY CONTENT [[@own_licence@
The program also holds code from these libraries.

stb_image and stb_image_write, by Sean Barrett and others, are in the public domain.

JSON for Modern C++ is copyright Niels Lohmann, under the same MIT licence as above.

@xxhash_notice@*/
]])
install(FILES ${PROJECT_BINARY_DIR}/package/copyright TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The panelc contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler and uploader for small serial displays")
set(CPACK_PACKAGE_DESCRIPTION "Compiles screens, pictures and fonts into command streams and C headers for Digole,
SSD1306, HD44780, colour TFT and other small displays, and writes them into the modules.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION embedded)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The linker cannot see the libraries that are loaded on first use, nor the fonts that starter projects and custom
# characters are drawn from.
string(REGEX MATCH "^[0-9]+" unibreak_major "${PANELC_unibreak_VERSION}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libexif12, libfribidi0, libharfbuzz0b, liblcms2-2, librsvg2-2 (>= 2.52), libsqlite3-0, libthai0, \
libunibreak${unibreak_major}, fontconfig-config, fonts-dejavu-core, xfonts-base")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libmicrohttpd12, fonts-unifont, fonts-oldstandard, fonts-sil-gentium-basic, fonts-wqy-microhei")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libpq5, cmake")
include(CPack)
