/* Preloaded, this kills a program when it has renamed $RENAMES files. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

int rename(const char* from, const char* to) {
  static int done;
  if (done++ == atoi(getenv("RENAMES"))) raise(SIGKILL);
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
