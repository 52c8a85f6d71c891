/* usage: avr_runner FIRMWARE.elf uart|uart-silent|uart-touch|spi|spi-tied|spi-digole|i2c [atmega2560]
 * Runs an ATmega328P in simavr until it sleeps, and prints what it sends as a trace, with its pauses. The
 * last line gives the deepest stack, and a write to GPIOR2 prints the cycles so far. simavr is GPL-3, so this
 * stays a test program.
 *
 * uart        It answers a write with XON and a read with FF, as blank flash would.
 * uart-touch  It answers each RPNXYI with a line "X Y" of its input, and ends with that input.
 * spi         Reset is pin 8, D/C is pin 9, and bytes are lost while pin 10 is driven high. Comments give the
 *             clock and the mode.
 * spi-tied    The same, for a board that is always selected.
 * spi-digole  A module with a flash chip, which raises MISO while it has a byte and takes only zeros until
 * that is read. i2c         Every address is answered. Reset is pin 8. */
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static avr_t* avr;
static avr_cycle_count_t last_byte;
static int dc_level;
static int silent;
static int has_touch;
static uint8_t recent[11];
static long data_left;

static void print_pause(long byte_us) {
  const long pause = (long)(avr->cycle - last_byte) / 16 - byte_us;
  if (pause > 20) printf("W %ld\n", pause);
  last_byte = avr->cycle;
}

static void print_byte(char kind, uint8_t byte, long byte_us) {
  print_pause(byte_us);
  printf("%c %02X\n", kind, byte);
}

static void answer(uint8_t byte) {
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
  printf("A %02X\n", byte);
}

/* The answer is left out of the trace, since whoever plays that has no finger on the panel. */
static void answer_touch(void) {
  unsigned point[2];
  printf("# touch\n");
  if (scanf("%u %u", &point[0], &point[1]) != 2) exit(0);
  for (int i = 0; i < 4; ++i) {
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT),
                  point[i / 2] >> (i % 2 ? 0 : 8) & 255);
  }
}

static void on_uart(avr_irq_t* irq, uint32_t value, void* unused) {
  print_byte('T', value, 1200);
  memmove(recent, recent + 1, 10);
  recent[10] = value;
  if (silent) return;
  if (data_left > 0) {
    if (--data_left == 0) answer(17);
  } else if (memcmp(recent, "FLMWR", 5) == 0) {
    data_left = recent[9] << 8 | recent[10];
  } else if (memcmp(recent, "FLMRD", 5) == 0) {
    answer(0xFF);
  } else if (has_touch && memcmp(recent + 5, "RPNXYI", 6) == 0) {
    answer_touch();
  }
}

enum { SPCR = 0x4C, SPSR = 0x4D, SPDR = 0x4E };
static int is_deselected;

/* In place of simavr's own SPI unit, which takes 100 microseconds for a byte at any clock. */
static void on_spi(avr_t* source, avr_io_addr_t address, uint8_t byte, void* unused) {
  static const int dividers[] = {4, 16, 64, 128};
  static int last_setting = -1;
  const int is_doubled = avr->data[SPSR] & 1;
  const int setting = avr->data[SPCR] << 1 | is_doubled;
  if (setting != last_setting) {
    printf("# spi %d Hz, mode %d\n", (16000000 << is_doubled) / dividers[avr->data[SPCR] & 3],
           avr->data[SPCR] >> 2 & 3);
  }
  last_setting = setting;
  if (!is_deselected) print_byte(dc_level ? 'D' : 'C', byte, 0);
  avr->data[SPSR] |= 0x80;
}

static void on_i2c(avr_irq_t* irq, uint32_t value, void* unused) {
  const avr_twi_msg_irq_t message = {.u.v = value};
  if (message.u.twi.msg & TWI_COND_STOP) {
    printf("\n");
    last_byte = avr->cycle;
    return;
  }
  if (message.u.twi.msg & TWI_COND_START) {
    print_pause(0);
    printf("I %02X", message.u.twi.addr >> 1);
  } else {
    printf(" %02X", message.u.twi.data);
  }
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT),
                avr_twi_irq_msg(TWI_COND_ACK, message.u.twi.addr, 1));
}

static uint8_t flash[1 << 21];
static const uint8_t* owed;
static long owed_count;
static long write_address;

static void take_digole_byte(uint8_t byte) {
  static const uint8_t xon = 17;
  memmove(recent, recent + 1, 10);
  recent[10] = byte;
  const long address = recent[5] << 16 | recent[6] << 8 | recent[7];
  const long size = recent[9] << 8 | recent[10];
  if (data_left > 0) {
    flash[write_address++] = byte;
    owed = &xon;
    owed_count = --data_left == 0;
  } else if (memcmp(recent, "FLMWR", 5) == 0) {
    write_address = address;
    data_left = size;
  } else if (memcmp(recent, "FLMRD", 5) == 0) {
    owed = flash + address;
    owed_count = size;
  }
}

static void on_digole_spi(avr_irq_t* irq, uint32_t value, void* unused) {
  uint8_t reply = 0;
  if (owed_count > 0 && value == 0) {
    --owed_count;
    reply = *owed++;
    printf("A %02X\n", reply);
  } else {
    print_byte('C', value, 0);
    if (owed_count == 0) take_digole_byte(value);
  }
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_INPUT), reply);
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 4), owed_count > 0);
}

static void on_dc(avr_irq_t* irq, uint32_t value, void* unused) {
  dc_level = value;
}

static void on_reset(avr_irq_t* irq, uint32_t value, void* unused) {
  print_pause(0);
  printf("R %u\n", value & 1);
}

static void on_select(avr_irq_t* irq, uint32_t value, void* unused) {
  is_deselected = value & 1;
}

enum { GPIOR2 = 0x4B, OUT_MASK = 0xFE0F, OUT_SPH = 0xBE0E, OUT_SPL = 0xBE0D };

static void on_mark(avr_t* source, avr_io_addr_t address, uint8_t byte, void* unused) {
  printf("# cycles %llu\n", (unsigned long long)avr->cycle);
}

static void watch_pin(char port, int bit, avr_irq_notify_t notify) {
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit), notify, NULL);
}

static void no_log(avr_t* source, const int level, const char* format, va_list arguments) {}

int main(int argc, char** argv) {
  static elf_firmware_t firmware;
  uint32_t flags = 0;
  const char* const mcu = argc > 3 ? argv[3] : "atmega328p";
  const int is_mega = strcmp(mcu, "atmega2560") == 0;
  avr_global_logger_set(no_log);
  if (argc < 3 || elf_read_firmware(argv[1], &firmware) != 0) return 2;
  avr = avr_make_mcu_by_name(mcu);
  silent = strcmp(argv[2], "uart-silent") == 0;
  has_touch = strcmp(argv[2], "uart-touch") == 0;
  avr_init(avr);
  firmware.frequency = 16000000;
  avr_load_firmware(avr, &firmware);
  avr_register_io_write(avr, GPIOR2, on_mark, NULL);
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_uart, NULL);
  if (strcmp(argv[2], "spi") == 0 || strcmp(argv[2], "spi-tied") == 0) {
    avr->io[AVR_DATA_TO_IO(SPDR)].w.c = on_spi;
    watch_pin(is_mega ? 'H' : 'B', is_mega ? 5 : 0, on_reset);
    watch_pin(is_mega ? 'H' : 'B', is_mega ? 6 : 1, on_dc);
  }
  if (strcmp(argv[2], "spi") == 0) watch_pin('B', is_mega ? 4 : 2, on_select);
  if (strcmp(argv[2], "i2c") == 0) {
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_i2c, NULL);
    watch_pin(is_mega ? 'H' : 'B', is_mega ? 5 : 0, on_reset);
  }
  if (strcmp(argv[2], "spi-digole") == 0) {
    memset(flash, 0xFF, sizeof flash);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), on_digole_spi, NULL);
  }
  int lowest = avr->ramend;
  int is_half_set = 0;
  for (int state = cpu_Running; state != cpu_Done; state = avr_run(avr)) {
    if (state == cpu_Crashed || avr->cycle > 60 * 16000000ULL) return 1;
    const int pointer = avr->data[R_SPL] | avr->data[R_SPH] << 8;
    if (pointer < lowest && !is_half_set) lowest = pointer;
    /* A function makes its frame with an `out` to the pointer's high byte, and later one to the low. */
    const int next = (avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8) & OUT_MASK;
    if (next == OUT_SPH || next == OUT_SPL) is_half_set = next == OUT_SPH;
  }
  printf("# stack %d\n", avr->ramend - lowest);
  return 0;
}
