# The program of ../cmake, built with Make.
PANELC ?= panelc
SCREENS = ../../thermostat/thermostat.yaml

out/thermostat: ../cmake/main.c out/thermostat.h
	$(CC) $(CFLAGS) -Iout $< -o $@

# The header keeps its time stamp when it does not change, so the depfile stands for the step.
out/thermostat.h: out/screens.d ;
out/screens.d: $(SCREENS)
	$(PANELC) build $(SCREENS) -o out --quiet --depfile $@ --depfile-target $@
	touch $@

-include $(wildcard out/screens.d)
