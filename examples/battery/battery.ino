// An ILI9341 on an Uno's SPI. Make the two headers first:  panelc build battery.yaml -o .
#include <SPI.h>

#include "monitor.h"

PanelcSpi display(SPI, 10, 9, 8);  // Select, D/C and reset.
monitor_model model;

void setup() {
  display.begin();
  battery_start(&display);
  monitor_open(&display);
  monitor_reset(&model);
}

void loop() {
  monitor_show(&display, &model);
  monitor_pass_an_hour(&model);
  delay(1000);
}
