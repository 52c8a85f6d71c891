#include "machine.h"

#include <stddef.h>

enum { ROOM_DEGREES = 22, MINUTES_IN_A_STEP = 6 };

machine_state machine = {{ROOM_DEGREES, 0}, {ROOM_DEGREES, 0}, 0, NULL, 0, "Ready"};

const machine_file machine_files[MACHINE_FILE_COUNT] = {{"Cable clip", 14},    {"Calibration cube 20 mm", 35},
                                                        {"Drawer handle", 48}, {"Gear 1234567890", 66},
                                                        {"Hinge left", 90},    {"Hinge right", 90},
                                                        {"Vase", 255}};

void machine_preheat(void) {
  machine.nozzle.target = 210;
  machine.bed.target = 60;
  machine.message = "Heating";
}

void machine_print(const machine_file* file) {
  machine_preheat();
  machine.file = file;
  machine.minutes_done = 0;
}

void machine_stop(const char* message) {
  machine.nozzle.target = machine.bed.target = machine.fan = 0;
  machine.file = NULL;
  machine.message = message;
}

/* Returns whether it has got there. */
static int approach_target(machine_heater* heater) {
  const int goal = heater->target > ROOM_DEGREES ? heater->target : ROOM_DEGREES;
  heater->now = (int16_t)(goal - (goal - heater->now) * 2 / 5);
  return heater->now == heater->target;
}

void machine_step(void) {
  const int is_nozzle_hot = approach_target(&machine.nozzle);
  const int is_bed_hot = approach_target(&machine.bed);
  if (!is_nozzle_hot || !is_bed_hot) return;
  machine.message = "Warm";
  if (!machine.file) return;
  machine.minutes_done += MINUTES_IN_A_STEP;
  if (machine.minutes_done >= machine.file->minutes) machine_stop("Done");
}
