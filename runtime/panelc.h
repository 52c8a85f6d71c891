/*
 * The panelc runtime: plays the streams of a generated header. C99 and C++11; no heap, no frame buffer.
 * It is the same file for every project. MIT licence; the output of panelc is yours to use as you wish.
 */
#ifndef PANELC_RUNTIME_H
#define PANELC_RUNTIME_H

#include <stddef.h>
#include <stdint.h>

/* A header needs this version, and its own revision or a later one. */
#define PANELC_RUNTIME_VERSION 1
#define PANELC_RUNTIME_REVISION 2

typedef struct {
  void* user;
  void (*write)(void* user, const uint8_t* bytes, size_t count); /* 11 at most: one I2C transaction */
  int (*read)(void* user, uint16_t timeout_ms); /* a byte, or -1; may be NULL where nothing answers */
  void (*delay_us)(void* user, uint32_t us);    /* counted from when the last byte has left the wire */
  void (*set_dc)(void* user, int level);        /* SSD1331 only, as is set_reset */
  void (*set_reset)(void* user, int level);
} panelc_io;

typedef enum {
  PANELC_OK = 0,
  PANELC_TIMEOUT = 1,      /* the module did not answer, or did not take what was sent */
  PANELC_BAD_ARGUMENT = 2, /* a needed callback is NULL, or what is asked for cannot be shown */
  PANELC_NOT_SHOWN = 3,    /* the widget is not on the screen that is showing, so nothing was sent */
  PANELC_STALE = 4,        /* the module holds another build */
  PANELC_UNREADABLE = 5    /* the module cannot be read, so nobody knows which build it holds */
} panelc_status;

/* How long to wait for an answer, and how long to wait instead where `read` is NULL. */
#ifndef PANELC_TIMEOUT_MS
#define PANELC_TIMEOUT_MS 2000
#endif
#ifndef PANELC_BLIND_WAIT_MS
#define PANELC_BLIND_WAIT_MS 400
#endif

/* Data is weak and has a section each: the linker keeps one copy, and with --gc-sections only what is used.
 */
#if defined(__AVR__)
#include <avr/pgmspace.h>
#define PANELC_PLACE(name) __attribute__((section(".progmem.data." #name)))
#define PANELC_BYTE(address) pgm_read_byte(address)
#elif defined(ESP8266)
#include <pgmspace.h>
#define PANELC_PLACE(name) PROGMEM
#define PANELC_BYTE(address) pgm_read_byte(address)
#elif defined(__linux__)
#define PANELC_PLACE(name) __attribute__((section(".gnu.linkonce.r." #name)))
#elif defined(__ELF__)
#define PANELC_PLACE(name) __attribute__((section(".rodata." #name)))
#else
#define PANELC_PLACE(name)
#endif
#ifndef PANELC_BYTE
#define PANELC_BYTE(address) (*(address))
#endif

#if defined(_WIN32)
#define PANELC_SHARED __declspec(selectany)
#else
#define PANELC_SHARED __attribute__((weak))
#endif
#ifdef __cplusplus
#define PANELC_DATA(name) extern PANELC_SHARED const uint8_t name[] PANELC_PLACE(name)
#else
#define PANELC_DATA(name) PANELC_SHARED const uint8_t name[] PANELC_PLACE(name)
#endif

/* `write` returns nothing, so it calls this, with its own `user`, when the module has not taken the bytes.
 * Nothing more is sent, and the call that is running returns PANELC_TIMEOUT. */
PANELC_SHARED uint8_t panelc_failed_ = 0;
PANELC_SHARED void* panelc_failed_user_ = NULL; /* NOLINT(modernize-use-nullptr): this is C too */
static inline void panelc_write_failed(void* user) {
  panelc_failed_user_ = user;
  panelc_failed_ = 1;
}

#include "runtime/streams.h"

#include "runtime/check.h"

#include "runtime/widget_data.h"

#include "runtime/tiles.h"

// The files of runtime/widgets go here.
#include "runtime/arduino.h"

#endif
