panelc_layer(uploader
  SOURCES links/bus_links.cpp links/device_file.cpp links/gpio.cpp links/port.cpp links/port_list.cpp
          links/serial_link.cpp links/simulated_link.cpp
          line/ledger.cpp line/postgres.cpp line/sqlite.cpp line/station.cpp line/units.cpp
          connection.cpp module_folder.cpp pty_module.cpp session.cpp unfinished.cpp upload.cpp
  USES core backends
  NEEDS dep::sqlite ${CMAKE_DL_LIBS})
target_compile_options(panelc_uploader PRIVATE ${PANELC_COLD_CODE})
