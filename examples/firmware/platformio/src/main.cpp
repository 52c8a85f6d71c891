#include <Arduino.h>

#include "thermostat.h"

PanelcSerial display(Serial);

void setup() {
  Serial.begin(THERMOSTAT_START_BAUD);
  thermostat_start(&display);
  thermostat_show_home(&display);
}

void loop() {
  thermostat_set_temperature_fixed(&display, analogRead(A0) / 3, 1);
  delay(1000);
}
