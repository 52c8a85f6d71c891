/* A printer's display and its knob. */
#pragma once

#include "printer.h"

#ifdef __cplusplus
extern "C" {
#endif

void front_panel_turn(int clicks);
void front_panel_press(void);

/* Call it as often as you like, after printer_start(): only what has changed is sent. */
void front_panel_draw(const panelc_io* io);

#ifdef __cplusplus
}
#endif
