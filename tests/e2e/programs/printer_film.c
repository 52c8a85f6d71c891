/* Prints the trace of the printer's tour, with its frames marked for scripts/film.py. */
#include "host_io.h"
#include "printer_tour.h"

static void end_frame(int milliseconds) {
  printf("# frame %d\n", milliseconds);
}

int main(void) {
  tour_printer(&io, end_frame);
  return 0;
}
