# A production run of the thermostat, on two simulated sockets. From this folder:
#
#   panelc build ../thermostat.yaml -o out
#   panelc provision job.yaml
#   panelc report out/line.sqlite
#
# Enter starts the sockets, and y or n answers for each panel. docs/line.md explains the keys.

bundle: out/thermostat.panel
# Once the bundle is approved, add `sha256:` with what `panelc info out/thermostat.panel` shows.
ledger: out/line.sqlite
ports: ["sim:out/left", "sim:out/right"]
trigger: key

lot: pilot
quota: 2
units: ../units.csv
pattern: "26-#####"

display_test: home
