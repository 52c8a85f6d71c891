/* The second day of examples/battery, when its chart is full, for scripts/film.py. */
#include "host_io.h"
#include "monitor.h"

int main(void) {
  monitor_model model;
  int hour;
  if (battery_start(&io) || monitor_open(&io)) return 1;
  monitor_reset(&model);
  for (hour = 0; hour < 48; ++hour) {
    if (monitor_show(&io, &model)) return 1;
    if (hour >= 24) puts("# frame 400");
    monitor_pass_an_hour(&model);
  }
  return 0;
}
