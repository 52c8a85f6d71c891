#include "uploader/links/linux/terminal_settings.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>

#include "uploader/links/linux/device_file.h"

namespace panelc {
namespace {

/// Programs that read the rate in the old way understand only the standard codes.
tcflag_t rate_code(int baud) {
  switch (baud) {
    case 300: return B300;
    case 1200: return B1200;
    case 2400: return B2400;
    case 4800: return B4800;
    case 9600: return B9600;
    case 19200: return B19200;
    case 38400: return B38400;
    case 57600: return B57600;
    case 115200: return B115200;
    default: return BOTHER;
  }
}

}  // namespace

bool make_raw(int descriptor, int baud) {
  termios2 settings{};
  if (system_ioctl(descriptor, TCGETS2, &settings) != 0) return false;
  settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
  settings.c_cflag = CS8 | CREAD | CLOCAL | rate_code(baud);
  settings.c_ispeed = settings.c_ospeed = baud;
  settings.c_cc[VMIN] = 1;
  settings.c_cc[VTIME] = 0;
  return system_ioctl(descriptor, TCSETS2, &settings) == 0;
}

int baud_of(int descriptor) {
  termios2 settings{};
  return system_ioctl(descriptor, TCGETS2, &settings) == 0 ? static_cast<int>(settings.c_ospeed) : 0;
}

void discard_received(int descriptor) {
  system_ioctl_with_number(descriptor, TCFLSH, TCIFLUSH);
}

void discard_unsent(int descriptor) {
  system_ioctl_with_number(descriptor, TCFLSH, TCOFLUSH);
}

}  // namespace panelc
