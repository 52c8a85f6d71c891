// An SSD1306 on I2C. Make the two headers first:  panelc build ../../../weather/weather.yaml -o .
#include <Wire.h>

#include "weather.h"

PanelcWireOut display(Wire, WEATHER_I2C_ADDRESS);

void setup() {
  Wire.begin();
  Wire.setClock(WEATHER_I2C_HZ);
  weather_start(&display);
  weather_show_now(&display);
  weather_set_time(&display, "14:05");
  weather_set_humidity(&display, 64);
}

void loop() {
  weather_set_degrees_fixed(&display, analogRead(A0) / 3, 1);
  delay(1000);
}
