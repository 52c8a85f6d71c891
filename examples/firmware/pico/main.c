/* A round TFT on a Raspberry Pi Pico's SPI. Link with pico_stdlib and hardware_spi.
 * Make the two headers first:  panelc build ../../dial/dial.yaml -o . */
#include "dial.h"
#include "hardware/spi.h"
#include "pico/stdlib.h"

enum { SELECT_PIN = 17, CLOCK_PIN = 18, DATA_PIN = 19, DC_PIN = 20, RESET_PIN = 21 };

/* spi_write_blocking() returns when the last bit has left, so the pins may change at once. */
static void send_bytes(void* user, const uint8_t* bytes, size_t count) {
  gpio_put(SELECT_PIN, false);
  spi_write_blocking((spi_inst_t*)user, bytes, count);
  gpio_put(SELECT_PIN, true);
}

static void pause_us(void* user, uint32_t us) {
  (void)user;
  sleep_us(us);
}

static void set_dc(void* user, int level) {
  (void)user;
  gpio_put(DC_PIN, level);
}

static void set_reset(void* user, int level) {
  (void)user;
  gpio_put(RESET_PIN, level);
}

static void start_high(uint pin) {
  gpio_init(pin);
  gpio_put(pin, true);
  gpio_set_dir(pin, GPIO_OUT);
}

int main(void) {
  const panelc_io display = {spi0, send_bytes, NULL, pause_us, set_dc, set_reset};
  start_high(SELECT_PIN);
  start_high(DC_PIN);
  start_high(RESET_PIN);
  spi_init(spi0, DIAL_SPI_HZ);
  spi_set_format(spi0, 8, DIAL_SPI_MODE & 2 ? SPI_CPOL_1 : SPI_CPOL_0,
                 DIAL_SPI_MODE & 1 ? SPI_CPHA_1 : SPI_CPHA_0, SPI_MSB_FIRST);
  gpio_set_function(CLOCK_PIN, GPIO_FUNC_SPI);
  gpio_set_function(DATA_PIN, GPIO_FUNC_SPI);

  dial_start(&display);
  dial_show_battery(&display);
  for (;;) {
    dial_set_needle(&display, DIAL_NEEDLE_70);
    dial_set_volts_fixed(&display, 126, 1);
    sleep_ms(1000);
  }
}
