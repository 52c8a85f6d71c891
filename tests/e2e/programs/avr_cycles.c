/* usage: avr_cycles FIRMWARE.bin MCU
 * Runs a program in simavr until it sleeps, and prints the cycles that it took. simavr is GPL-3, so this
 * stays a test program. */
#include <simavr/sim_avr.h>
#include <stdio.h>

static void no_log(avr_t* source, const int level, const char* format, va_list arguments) {}

int main(int argc, char** argv) {
  avr_global_logger_set(no_log);
  FILE* const file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  avr_t* const avr = avr_make_mcu_by_name(argv[2]);
  if (!avr) return 2;
  avr_init(avr);
  if (fread(avr->flash, 1, avr->flashend + 1, file) == 0) return 2;
  for (int state = cpu_Running; state != cpu_Done; state = avr_run(avr)) {
    if (state == cpu_Crashed || avr->cycle > 10 * 16000000ULL) return 1;
  }
  printf("%llu\n", (unsigned long long)avr->cycle);
  return 0;
}
