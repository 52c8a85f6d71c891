# The C that firmware runs. It is all headers, which the compiler both includes and writes out.
panelc_view(runtime view)
add_library(panelc_runtime INTERFACE)
target_include_directories(panelc_runtime INTERFACE ${view})
