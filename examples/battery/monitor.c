#include "monitor.h"

enum { CAPACITY = 1000, MOST_TENTHS_OF_HOURS = 999 };

/* The sun rises at 7 and sets at 17, and the evening takes most. A day gives back what it takes. */
static int16_t current_at(uint8_t hour) {
  const int16_t from_noon = (int16_t)(hour - 12);
  const int16_t sun = (int16_t)(6 * (25 - from_noon * from_noon));
  const int16_t load = hour >= 18 && hour < 22 ? 95 : hour >= 6 && hour < 8 ? 35 : 30;
  return (int16_t)((sun > 0 ? sun : 0) - load);
}

static void measure(monitor_model* model) {
  model->current = current_at(model->hour);
  model->voltage = (int16_t)(1260 + model->charge / 12 + model->current / 5);
}

void monitor_reset(monitor_model* model) {
  model->hour = 0;
  model->charge = 450;
  measure(model);
}

void monitor_pass_an_hour(monitor_model* model) {
  model->charge = (int16_t)(model->charge + model->current);
  model->hour = (uint8_t)((model->hour + 1) % 24);
  measure(model);
}

panelc_status monitor_open(const panelc_io* io) {
  return battery_show_home(io);
}

/* Until it is empty, or while it charges until it is full. */
static panelc_status show_time_to_go(const panelc_io* io, const monitor_model* model) {
  const int16_t to_go = model->current < 0 ? (int16_t)-model->charge : (int16_t)(CAPACITY - model->charge);
  const int16_t tenths = model->current ? (int16_t)(10 * to_go / model->current) : MOST_TENTHS_OF_HOURS;
  return battery_set_hours_fixed(io, tenths < MOST_TENTHS_OF_HOURS ? tenths : MOST_TENTHS_OF_HOURS, 1);
}

/* Every value is set every time. Those that have not changed send nothing. */
panelc_status monitor_show(const panelc_io* io, const monitor_model* model) {
  const int16_t percent = (int16_t)(model->charge / (CAPACITY / 100));
  panelc_status status = battery_set_charge(io, percent);
  if (status == PANELC_OK) status = battery_set_percent_int(io, percent);
  if (status == PANELC_OK) status = battery_set_volts_fixed(io, model->voltage, 2);
  if (status == PANELC_OK) status = battery_set_amps_fixed(io, model->current, 1);
  if (status == PANELC_OK) status = show_time_to_go(io, model);
  if (status == PANELC_OK) status = battery_push_history(io, percent);
  return status;
}
