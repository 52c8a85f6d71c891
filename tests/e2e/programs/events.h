/* Prints each event of p.h as a remark in the trace, such as "# event released 2 clicked 2". */
#include <stdio.h>

#include "p.h"

static panelc_event event;

static inline void print_event(panelc_status status) {
  printf("# event");
  if (status != PANELC_OK) printf(" status %d", status);
  if (event.pressed) printf(" pressed %d", event.pressed);
  if (event.released) printf(" released %d", event.released);
  if (event.clicked) printf(" clicked %d", event.clicked);
  if (event.changed) printf(" changed %d to %ld", event.changed, (long)event.value);
  if (event.which) printf(" which %d", event.which);
  if (event.key) printf(" key %d", event.key);
  printf("\n");
  fflush(stdout);
}

#define DOWN(x, y) print_event(p_touch(&io, x, y, 1, &event))
#define UP() print_event(p_touch(&io, -7, 9999, 0, &event))
