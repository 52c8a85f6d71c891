/* Preloaded, this makes a terminal act as an adapter that keeps to 9600 baud whatever it is told. */
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int descriptor, unsigned long request, void* argument) {
  const int result = (int)syscall(SYS_ioctl, descriptor, request, argument);
  if (result == 0 && request == TCGETS2) ((struct termios2*)argument)->c_ospeed = 9600;
  return result;
}
