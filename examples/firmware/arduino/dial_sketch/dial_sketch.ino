// A round TFT on SPI. Make the two headers first:  panelc build ../../../dial/dial.yaml -o .
#include <SPI.h>

#include "dial.h"

PanelcSpi display(SPI, 10, 9, 8);  // Select, D/C and reset.

void setup() {
  display.begin();
  dial_start(&display);
  dial_show_battery(&display);
}

void loop() {
  const int reading = analogRead(A0);
  dial_set_needle(&display, reading / 94);
  dial_set_volts_fixed(&display, reading / 7, 1);
  delay(1000);
}
