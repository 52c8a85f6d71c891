/* An SSD1306 on an ESP32's I2C, with the i2c_master driver of ESP-IDF.
 * Make the two headers first:  panelc build ../../weather/weather.yaml -o . */
#include "driver/i2c_master.h"
#include "esp_rom_sys.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "weather.h"

static void send_bytes(void* user, const uint8_t* bytes, size_t count) {
  if (i2c_master_transmit(user, bytes, count, PANELC_TIMEOUT_MS) != ESP_OK) panelc_write_failed(user);
}

/* One tick is added for the rounding, and one because the first may be all but over. */
static void pause_us(void* user, uint32_t us) {
  const uint32_t tick_us = 1000000 / configTICK_RATE_HZ;
  (void)user;
  if (us < tick_us) {
    esp_rom_delay_us(us);
  } else {
    vTaskDelay(us / tick_us + 2);
  }
}

static i2c_master_dev_handle_t open_display(void) {
  const i2c_master_bus_config_t wiring = {.i2c_port = -1,
                                          .sda_io_num = GPIO_NUM_21,
                                          .scl_io_num = GPIO_NUM_22,
                                          .clk_source = I2C_CLK_SRC_DEFAULT,
                                          .glitch_ignore_cnt = 7};
  const i2c_device_config_t module = {.dev_addr_length = I2C_ADDR_BIT_LEN_7,
                                      .device_address = WEATHER_I2C_ADDRESS,
                                      .scl_speed_hz = WEATHER_I2C_HZ};
  i2c_master_bus_handle_t bus;
  i2c_master_dev_handle_t device;
  ESP_ERROR_CHECK(i2c_new_master_bus(&wiring, &bus));
  ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &module, &device));
  return device;
}

void app_main(void) {
  const panelc_io display = {open_display(), send_bytes, NULL, pause_us, NULL, NULL};
  while (weather_start(&display) != PANELC_OK || weather_show_now(&display) != PANELC_OK) {
    vTaskDelay(pdMS_TO_TICKS(100));
  }
  for (;;) {
    weather_set_time(&display, "14:05");
    weather_set_degrees_fixed(&display, 215, 1);
    weather_set_humidity(&display, 64);
    vTaskDelay(pdMS_TO_TICKS(1000));
  }
}
