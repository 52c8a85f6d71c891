// Light, sound and sleep. backends/protocol/abilities has what a family says of them.
#pragma once

#include "runtime/input/events.h"

/* ---- Light, sound and sleep. ---- */

static inline panelc_status panelc_play_with(const panelc_io* io, const uint8_t* stream,
                                             const int16_t* arguments) {
  panelc_out out;
  panelc_open(&out, io);
  panelc_play_template(&out, stream, arguments);
  return panelc_flush(&out);
}

static inline uint8_t panelc_percent(int percent) {
  return (uint8_t)(percent < 0 ? 0 : percent > 100 ? 100 : percent);
}

static inline panelc_status panelc_set_level(const panelc_io* io, const uint8_t* stream, int percent,
                                             uint8_t lowest, uint8_t highest) {
  const int16_t level = (int16_t)(lowest + (panelc_percent(percent) * (highest - lowest) + 50) / 100);
  return panelc_play_with(io, stream, &level);
}

/* For a timer that divides `clock` by a period of up to 256 and a prescaler. Returns when the tone is over.
 */
static inline panelc_status panelc_play_tone(const panelc_io* io, const uint8_t* stream, uint16_t hertz,
                                             uint16_t ms, uint32_t clock, uint8_t largest_prescaler,
                                             uint16_t tick_us) {
  const uint32_t divisor = hertz ? (clock + hertz / 2) / hertz : 0;
  const uint32_t ticks = (ms * (uint32_t)1000 + tick_us / 2) / tick_us;
  int16_t tone[3];
  panelc_status status;
  if (!divisor || divisor > largest_prescaler * (uint32_t)256 + 2 || !ms || ticks > 255) {
    return PANELC_BAD_ARGUMENT;
  }
  tone[1] = (int16_t)((divisor + 255) / 256);
  if (tone[1] > largest_prescaler) tone[1] = largest_prescaler;
  tone[0] = (int16_t)(((int16_t)divisor + tone[1] / 2) / tone[1] - 1);
  tone[2] = (int16_t)(ticks ? ticks : 1);
  status = panelc_play_with(io, stream, tone);
  if (status == PANELC_OK) io->delay_us(io->user, (uint16_t)tone[2] * (uint32_t)tick_us);
  return status;
}

/* A panelc_io that stands before the firmware's own, for a device on which all later bytes must heed what
 * firmware has set. A header's calls go through it only from then on, so a program that sets nothing lacks
 * it.
 */
typedef struct {
  const panelc_io* to;
  panelc_io io;
  const uint8_t* waking; /* in flash, or NULL: has to be played before anything else is sent */
  uint8_t mask;          /* the bits of each byte that are replaced... */
  uint8_t bits;          /* ...by these */
  uint8_t dark_bits;     /* ...or by these, while *is_asleep */
  const uint8_t* is_asleep;
} panelc_relay;

static inline panelc_relay* panelc_relay_of(void* user) {
  return (panelc_relay*)user;
}

static inline void panelc_relay_write(void* user, const uint8_t* bytes, size_t count) {
  panelc_relay* relay = panelc_relay_of(user);
  const uint8_t bits = *relay->is_asleep ? relay->dark_bits : relay->bits;
  panelc_out out;
  panelc_open(&out, relay->to);
  if (relay->waking) {
    panelc_play_fixed(&out, relay->waking);
    if (panelc_flush(&out) == PANELC_OK)
      relay->waking = NULL; /* NOLINT(modernize-use-nullptr): this is C too */
  }
  while (count--) panelc_put(&out, (uint8_t)((*bytes++ & ~relay->mask) | bits));
  if (panelc_flush(&out) != PANELC_OK) panelc_write_failed(user);
}

static inline int panelc_relay_read(void* user, uint16_t timeout_ms) {
  const panelc_io* to = panelc_relay_of(user)->to;
  return to->read(to->user, timeout_ms);
}

static inline void panelc_relay_delay(void* user, uint32_t us) {
  const panelc_io* to = panelc_relay_of(user)->to;
  to->delay_us(to->user, us);
}

/* Gives the panelc_io that a call is to use. */
typedef const panelc_io* (*panelc_router)(const panelc_io* io);

static inline const panelc_io* panelc_through(panelc_relay* relay, const uint8_t* is_asleep,
                                              const panelc_io* io) {
  if (!io || !io->write || !io->delay_us || io == &relay->io) return io;
  relay->to = io;
  relay->is_asleep = is_asleep;
  relay->io.user = relay;
  relay->io.write = panelc_relay_write;
  relay->io.read = io->read ? panelc_relay_read : io->read;
  relay->io.delay_us = panelc_relay_delay;
  return &relay->io;
}
