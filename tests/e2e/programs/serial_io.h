/* A panelc_io on the serial port "tty", such as that of `panelc simulate`. */
#define _DEFAULT_SOURCE
#include <assert.h>
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "panelc.h"

static int port;

static void port_write(void* user, const uint8_t* bytes, size_t count) {
  if (write(port, bytes, count) != (ssize_t)count) panelc_write_failed(user);
}

static int port_read(void* user, uint16_t timeout_ms) {
  struct pollfd waiting = {port, POLLIN, 0};
  uint8_t byte;
  (void)user;
  return poll(&waiting, 1, timeout_ms) == 1 && read(port, &byte, 1) == 1 ? byte : -1;
}

static void port_delay(void* user, uint32_t us) {
  (void)user;
  usleep(us);
}

static const panelc_io io = {NULL, port_write, port_read, port_delay, NULL, NULL};

static void open_port(void) {
  struct termios settings;
  port = open("tty", O_RDWR | O_NOCTTY);
  assert(port >= 0 && tcgetattr(port, &settings) == 0);
  cfmakeraw(&settings);
  cfsetspeed(&settings, B9600);
  tcsetattr(port, TCSANOW, &settings);
}
