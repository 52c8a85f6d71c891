/* A door lock with a keypad on a touch panel. It knows no board: keypad.ino connects it to an Arduino. */
#ifndef LOCK_H
#define LOCK_H

#include "keypad.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LOCK_STEP_MS = 20 };

/* Call it once the module has been started. */
void lock_begin(const panelc_io* io);

/* Call it every LOCK_STEP_MS. Returns whether the door is to be open. */
int lock_step(const panelc_io* io);

#ifdef __cplusplus
}
#endif
#endif
