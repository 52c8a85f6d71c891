// Make the two headers first, and store the screens in the module:
//   panelc build keypad.yaml -o .
//   panelc upload keypad.panel --port /dev/ttyUSB0
#include "lock.h"

const uint8_t kBoltPin = 7;

PanelcSerial display(Serial);

void setup() {
  pinMode(kBoltPin, OUTPUT);
  Serial.begin(KEYPAD_START_BAUD);
  keypad_start(&display);
  Serial.begin(KEYPAD_BAUD);
  lock_begin(&display);
}

void loop() {
  digitalWrite(kBoltPin, lock_step(&display));
  delay(LOCK_STEP_MS);
}
