/* A stand-in for ESP-IDF's I2C driver, with the members that the example fills in. */
#pragma once

#include "sdk_board.h"

typedef int esp_err_t;
enum { ESP_OK = 0, ESP_ERR_INVALID_RESPONSE = 0x108 };
#define ESP_ERROR_CHECK(call) ((call) == ESP_OK ? (void)0 : abort())

typedef struct {
  int i2c_port;
  enum { GPIO_NUM_21 = 21, GPIO_NUM_22 } sda_io_num, scl_io_num;
  enum { I2C_CLK_SRC_DEFAULT = 4 } clk_source;
  uint8_t glitch_ignore_cnt;
} i2c_master_bus_config_t;

typedef struct {
  enum { I2C_ADDR_BIT_LEN_7 } dev_addr_length;
  uint16_t device_address;
  uint32_t scl_speed_hz;
} i2c_device_config_t;

typedef i2c_master_bus_config_t* i2c_master_bus_handle_t;
typedef i2c_device_config_t* i2c_master_dev_handle_t;

static inline esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t* config,
                                           i2c_master_bus_handle_t* handle) {
  static i2c_master_bus_config_t bus;
  bus = *config;
  *handle = &bus;
  return ESP_OK;
}

static inline esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus,
                                                  const i2c_device_config_t* config,
                                                  i2c_master_dev_handle_t* handle) {
  static i2c_device_config_t device;
  assert(bus->sda_io_num != bus->scl_io_num && config->scl_speed_hz > 0);
  device = *config;
  *handle = &device;
  return ESP_OK;
}

static inline esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t* bytes,
                                            size_t count, int timeout_ms) {
  assert(timeout_ms != 0);
  return board_i2c_write(device->device_address, bytes, count) ? ESP_OK : ESP_ERR_INVALID_RESPONSE;
}
