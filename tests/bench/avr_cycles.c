/* usage: avr_cycles FIRMWARE.elf MCU
 * Runs a program in simavr until it sleeps, and prints the cycles that it took. */
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>

static void no_log(avr_t* source, const int level, const char* format, va_list arguments) {}

int main(int argc, char** argv) {
  static elf_firmware_t firmware;
  avr_global_logger_set(no_log);
  if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) return 2;
  avr_t* const avr = avr_make_mcu_by_name(argv[2]);
  if (!avr) return 2;
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  for (int state = cpu_Running; state != cpu_Done; state = avr_run(avr)) {
    if (state == cpu_Crashed || avr->cycle > 60 * 16000000ULL) return 1;
  }
  printf("%llu\n", (unsigned long long)avr->cycle);
  return 0;
}
