/* A made-up battery of 100 Ah, and what shows it. Firmware for a real one would measure instead. */
#ifndef MONITOR_H
#define MONITOR_H

#include "battery.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  uint8_t hour;
  int16_t charge;  /* tenths of an ampere-hour */
  int16_t current; /* tenths of an ampere, into the battery */
  int16_t voltage; /* hundredths of a volt */
} monitor_model;

/* At midnight. */
void monitor_reset(monitor_model* model);
void monitor_pass_an_hour(monitor_model* model);

/* Shows the screen. Each source file that draws gets its own copy of the code for that, so just one does. */
panelc_status monitor_open(const panelc_io* io);

/* Call it once for each hour, as it adds a sample to the chart. It stops at the first failure. */
panelc_status monitor_show(const panelc_io* io, const monitor_model* model);

#ifdef __cplusplus
}
#endif

#endif
