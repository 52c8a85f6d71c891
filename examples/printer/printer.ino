// An Uno with either display on I2C, and a rotary encoder from pins 2 and 3 to ground, with its switch on
// pin 4. Make the two headers first:  panelc build printer.yaml -o .   (for the LCD, add --device
// hd44780-20x4)
#include <Wire.h>

#include "front_panel.h"
#include "machine.h"

constexpr uint8_t kKnobA = 2;
constexpr uint8_t kKnobB = 3;
constexpr uint8_t kSwitch = 4;

PanelcWireOut display(Wire, PRINTER_I2C_ADDRESS);
volatile int8_t clicks = 0;

void on_click() {
  clicks = clicks + (digitalRead(kKnobB) ? 1 : -1);
}

void setup() {
  pinMode(kKnobA, INPUT_PULLUP);
  pinMode(kKnobB, INPUT_PULLUP);
  pinMode(kSwitch, INPUT_PULLUP);
  attachInterrupt(digitalPinToInterrupt(kKnobA), on_click, FALLING);
  Wire.begin();
  Wire.setClock(PRINTER_I2C_HZ);
  printer_start(&display);
}

void loop() {
  static bool was_down = false;
  static uint32_t last_step = 0;

  noInterrupts();
  const int8_t turned = clicks;
  clicks = 0;
  interrupts();
  front_panel_turn(turned);

  const bool is_down = digitalRead(kSwitch) == LOW;
  if (is_down && !was_down) front_panel_press();
  was_down = is_down;

  if (millis() - last_step >= 1000) {
    last_step = millis();
    machine_step();
  }
  front_panel_draw(&display);
  delay(20);  // Longer than the switch bounces.
}
