/* What the front panel knows of the printer. machine.c stands in for the firmware that heats and moves. */
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  const char* name;
  int16_t minutes;
} machine_file;

typedef struct {
  int16_t now;
  int16_t target;
} machine_heater;

typedef struct {
  machine_heater nozzle;
  machine_heater bed;
  int16_t fan;              /* in percent */
  const machine_file* file; /* the one that is printing, or NULL */
  int16_t minutes_done;
  const char* message;
} machine_state;

enum { MACHINE_FILE_COUNT = 7 };

extern machine_state machine;
extern const machine_file machine_files[MACHINE_FILE_COUNT];

void machine_preheat(void);
void machine_print(const machine_file* file);

/* Ends any print, and turns the heaters and the fan off. */
void machine_stop(const char* message);

/* Lets a moment pass. */
void machine_step(void);

#ifdef __cplusplus
}
#endif
