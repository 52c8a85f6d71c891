include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(manuals ${PROJECT_BINARY_DIR}/manuals)
add_custom_command(
  OUTPUT ${manuals}/panelc.1 ${manuals}/panelc
  COMMAND panelc manual man -o ${manuals}/panelc.1
  COMMAND panelc manual bash -o ${manuals}/panelc
  COMMAND ${CMAKE_COMMAND} -E touch ${manuals}/panelc.1 ${manuals}/panelc
  DEPENDS panelc)
add_custom_target(panelc_manuals ALL DEPENDS ${manuals}/panelc.1 ${manuals}/panelc)

# In share/, and for any architecture, so that a cross-compiling project finds it.
set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/panelc)
configure_package_config_file(cmake/panelcConfig.cmake.in package/panelcConfig.cmake
  INSTALL_DESTINATION ${config_dir} PATH_VARS CMAKE_INSTALL_BINDIR)
write_basic_package_version_file(package/panelcConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)

install(TARGETS panelc)
install(FILES ${PROJECT_BINARY_DIR}/package/panelcConfig.cmake ${PROJECT_BINARY_DIR}/package/panelcConfigVersion.cmake
              cmake/PanelcScreens.cmake DESTINATION ${config_dir})
install(FILES ${manuals}/panelc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manuals}/panelc DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES compiler/output/panelc.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/panelc)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The panelc contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler and uploader for small serial displays")
set(CPACK_PACKAGE_DESCRIPTION "Compiles screens, pictures and fonts into command streams and C headers for Digole,
SSD1331, SGD-A, Lumex and web4robot displays, and writes them into the modules.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION embedded)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The linker cannot see these: SVG, QR codes, fonts by family, starter projects, and the shapes of custom characters.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "librsvg2-2 (>= 2.52), libqrencode4, fontconfig-config, fonts-dejavu-core, xfonts-base")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-unifont, fonts-oldstandard, fonts-sil-gentium-basic")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libpq5, cmake")
include(CPack)
