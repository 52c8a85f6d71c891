/* Preloaded in front of umockdev. A request for a GPIO line yields a new descriptor, which a mock in another
 * process cannot hand out. So this opens the mocked chip once more, makes the request there, and gives that
 * descriptor back as the line's. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/gpio.h>

int ioctl(int descriptor, unsigned long request, void* argument) {
  int (*next)(int, unsigned long, void*) = dlsym(RTLD_NEXT, "ioctl");
  if (request != GPIO_V2_GET_LINE_IOCTL) return next(descriptor, request, argument);
  const int line = open("/dev/gpiochip7", O_RDWR);
  const int result = next(line, request, argument);
  ((struct gpio_v2_line_request*)argument)->fd = line;
  return result;
}
