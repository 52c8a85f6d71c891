/*
 * The panelc runtime: draws the screens of a generated header. C99 and C++11; no heap, no frame buffer.
 * It is the same file for every project. MIT licence; the output of panelc is yours to use as you wish.
 */
#ifndef PANELC_RUNTIME_H
#define PANELC_RUNTIME_H

#include <stddef.h>
#include <stdint.h>

/* A header needs this version, and its own revision or a later one. */
#define PANELC_RUNTIME_VERSION 1
#define PANELC_RUNTIME_REVISION 3

typedef struct {
  void* user;
  void (*write)(void* user, const uint8_t* bytes, size_t count); /* on I2C, one transaction: 32 at most */
  int (*read)(void* user, uint16_t timeout_ms); /* a byte, or -1; may be NULL where nothing answers */
  void (*delay_us)(void* user, uint32_t us);    /* counted from when the last byte has left the wire */
  void (*set_dc)(void* user, int level);        /* where SPI has a D/C pin, as for set_reset */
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

/* The bytes of stack in which colour pixels gather for one `write`. From 12 up. */
#ifndef PANELC_BUFFER
#ifdef __AVR__
#define PANELC_BUFFER 96
#else
#define PANELC_BUFFER 480
#endif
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

/* Reads a byte of flash and moves on, which an AVR does in one instruction that avr-gcc does not use. */
#ifdef __AVR_HAVE_LPMX__
#define PANELC_NEXT_BYTE(byte, address) __asm__("lpm %0, Z+" : "=r"(byte), "+z"(address))
#else
#define PANELC_NEXT_BYTE(byte, address) ((byte) = PANELC_BYTE((address)++))
#endif

/* For a function that avr-gcc must not join with its caller: it would run out of registers, or keep both
 * frames on the stack. */
#ifdef __AVR__
#define PANELC_APART static __attribute__((noinline, unused))
#else
#define PANELC_APART static inline
#endif

#if defined(_WIN32)
#define PANELC_SHARED __declspec(selectany)
#else
#define PANELC_SHARED __attribute__((weak))
#endif
#ifdef __cplusplus
#define PANELC_SHARED_ARRAY(name) extern PANELC_SHARED const uint8_t name[]
#else
#define PANELC_SHARED_ARRAY(name) PANELC_SHARED const uint8_t name[]
#endif
#define PANELC_DATA(name) PANELC_SHARED_ARRAY(name) PANELC_PLACE(name)

/* An AVR's pointers reach the first 64 KB of flash. On a larger one, pictures and long streams have wider
 * addresses, and lie among the code, where they push nobody's PROGMEM out of reach. Their sizes are even. */
#if defined(__AVR__) && FLASHEND > 0xFFFF
#define PANELC_REACHES_FAR 1
typedef uint32_t panelc_far;
#define PANELC_FAR_DATA(name) PANELC_SHARED_ARRAY(name) __attribute__((used, section(".text." #name)))
#define PANELC_FAR(name) (__extension__ pgm_get_far_address(name))
#define PANELC_FAR_BYTE(address) pgm_read_byte_far(address)
#else
typedef const uint8_t* panelc_far;
#define PANELC_FAR_DATA(name) PANELC_DATA(name)
#define PANELC_FAR(name) (name)
#define PANELC_FAR_BYTE(address) PANELC_BYTE(address)
#endif

/* A variable that starts as zeros. With a section of its own, --gc-sections drops it if it is not used. */
#ifdef __ELF__
#define PANELC_VARIABLE(type, name) PANELC_SHARED type name __attribute__((section(".bss." #name)))
#elif defined(__cplusplus)
#define PANELC_VARIABLE(type, name) PANELC_SHARED type name = {}
#else
#define PANELC_VARIABLE(type, name) PANELC_SHARED type name = {0}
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

#include "runtime/compose/packed.h"

#include "runtime/compose/unpack_avr.h"

#include "runtime/compose/unpack.h"

#include "runtime/compose/canvas.h"

#include "runtime/compose/layers.h"

#include "runtime/compose/rows.h"

#include "runtime/compose/pages.h"

#include "runtime/compose/upright.h"

#include "runtime/compose/variants.h"

#include "runtime/compose/looks.h"

#include "runtime/popups.h"

#include "runtime/text/line.h"

#include "runtime/text/glyphs.h"

#include "runtime/text/upright_text.h"

// The files of runtime/widgets go here.
#include "runtime/arduino.h"

#endif
