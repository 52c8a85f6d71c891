/* An SSD1306 on an STM32's I2C1, for a project from STM32CubeMX. Call run_display() after MX_I2C1_Init().
 * Make the two headers first:  panelc build ../../weather/weather.yaml -o . */
#include "main.h"
#include "weather.h"

extern I2C_HandleTypeDef hi2c1;

/* The HAL takes the address as the byte on the bus. It does not write to the bytes, though they are not const
 * there. */
static void send_bytes(void* user, const uint8_t* bytes, size_t count) {
  const HAL_StatusTypeDef status = HAL_I2C_Master_Transmit(user, WEATHER_I2C_ADDRESS << 1, (uint8_t*)bytes,
                                                           (uint16_t)count, PANELC_TIMEOUT_MS);
  if (status != HAL_OK) panelc_write_failed(user);
}

static void pause_us(void* user, uint32_t us) {
  (void)user;
  HAL_Delay((us + 999) / 1000);
}

void run_display(void) {
  const panelc_io display = {&hi2c1, send_bytes, NULL, pause_us, NULL, NULL};
  while (weather_start(&display) != PANELC_OK || weather_show_now(&display) != PANELC_OK) HAL_Delay(100);
  for (;;) {
    weather_set_time(&display, "14:05");
    weather_set_degrees_fixed(&display, 215, 1);
    weather_set_humidity(&display, 64);
    HAL_Delay(1000);
  }
}
