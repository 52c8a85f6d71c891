/* `watched` is a panelc_io in front of another, which counts writes and can drop one. The macros check what
 * a call of p.h returns and sends. */
#include <assert.h>

#include "p.h"

static panelc_io watched;
static const panelc_io* real;
static unsigned long writes;
static unsigned long failing_write;

static void watched_write(void* user, const uint8_t* bytes, size_t count) {
  if (++writes == failing_write) {
    panelc_write_failed(user);
  } else {
    real->write(user, bytes, count);
  }
}

static void begin_call(unsigned long failing) {
  writes = 0;
  failing_write = failing;
}

/* Nothing may follow a write that has failed. */
static int ends_well(panelc_status status) {
  if (!failing_write || writes < failing_write) return status == PANELC_OK;
  return status == PANELC_TIMEOUT && writes == failing_write;
}

#define WATCH(io) (real = (io), watched = *real, watched.write = watched_write)
#define FAILING(write, call) assert((begin_call(write), ends_well(call)))
#define OK(call) FAILING(0, call)
#define SILENT(call) assert((begin_call(0), ends_well(call)) && writes == 0)

/* A pause that no stream has. */
#define MARK() real->delay_us(real->user, 900000)
