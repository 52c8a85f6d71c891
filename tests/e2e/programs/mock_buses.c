/* usage: umockdev-wrapper mock_buses LOG COMMAND...
 * Runs a command with /dev/i2c-7, /dev/spidev7.0, /dev/gpiochip7 and a USB serial adapter mocked, and logs
 * what they carry. With REFUSE="N ERRNO" in the environment, the Nth write on I2C fails in that way. The GPIO
 * chip needs ./gpio_lines.so, made from gpio_lines.c. */
#include <errno.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <umockdev.h>

static FILE* bus_log;

static void log_bytes(const UMockdevIoctlData* data) {
  for (int i = 0; i < data->data_len; ++i) fprintf(bus_log, " %02x", data->data[i]);
  fputc('\n', bus_log);
}

/* Returns an errno. spidev refuses more than its bufsiz, which is 4096 unless somebody has changed it. */
static int on_transfer(UMockdevIoctlData* message) {
  const struct spi_ioc_transfer* transfer = (void*)message->data;
  if (transfer->len > 4096) return EMSGSIZE;
  fprintf(bus_log, "%s %u Hz:", transfer->rx_buf ? "read" : "spi", transfer->speed_hz);
  log_bytes(umockdev_ioctl_data_resolve(message, 0, transfer->len, NULL));
  return 0;
}

/* Each descriptor of the chip stands for the line that was asked for on it. */
static void on_line(GObject* client, gulong request, const void* argument) {
  if (request == GPIO_V2_GET_LINE_IOCTL) {
    const struct gpio_v2_line_request* wanted = argument;
    g_object_set_data(client, "line", GUINT_TO_POINTER(wanted->offsets[0]));
  } else {
    const struct gpio_v2_line_values* values = argument;
    fprintf(bus_log, "line %u %d\n", GPOINTER_TO_UINT(g_object_get_data(client, "line")),
            (int)(values->bits & 1));
  }
}

static gboolean on_ioctl(UMockdevIoctlBase* base, UMockdevIoctlClient* client) {
  const gulong request = umockdev_ioctl_client_get_request(client);
  UMockdevIoctlData* argument = umockdev_ioctl_client_get_arg(client);
  int error = 0;
  if (request == I2C_SLAVE) {
    fprintf(bus_log, "address %02x\n", argument->data[0]);
    error = argument->data[0] == 0x50 ? EBUSY : 0;
  } else if (request == SPI_IOC_WR_MODE) {
    fprintf(bus_log, "mode %d\n", umockdev_ioctl_data_resolve(argument, 0, 1, NULL)->data[0]);
  } else if (request == SPI_IOC_MESSAGE(2)) {
    UMockdevIoctlData* message = umockdev_ioctl_data_resolve(argument, 0, _IOC_SIZE(request), NULL);
    const struct spi_ioc_transfer* parts = (void*)message->data;
    fprintf(bus_log, "spi %u Hz after %u us:", parts[1].speed_hz, parts[0].delay_usecs);
    log_bytes(umockdev_ioctl_data_resolve(message, sizeof *parts, parts[1].len, NULL));
  } else if (request == SPI_IOC_MESSAGE(1)) {
    error = on_transfer(umockdev_ioctl_data_resolve(argument, 0, _IOC_SIZE(request), NULL));
  } else if (request == GPIO_V2_GET_LINE_IOCTL || request == GPIO_V2_LINE_SET_VALUES_IOCTL) {
    on_line(G_OBJECT(client), request,
            umockdev_ioctl_data_resolve(argument, 0, _IOC_SIZE(request), NULL)->data);
  } else {
    error = ENOTTY;
  }
  umockdev_ioctl_client_complete(client, error ? -1 : 0, error);
  return TRUE;
}

static gboolean on_write(UMockdevIoctlBase* base, UMockdevIoctlClient* client) {
  static int writes;
  int refused = 0;
  int error = 0;
  if (getenv("REFUSE") && sscanf(getenv("REFUSE"), "%d %d", &refused, &error) == 2 && ++writes == refused) {
    umockdev_ioctl_client_complete(client, -1, error);
    return TRUE;
  }
  fputs("write", bus_log);
  log_bytes(umockdev_ioctl_client_get_arg(client));
  umockdev_ioctl_client_complete(client, umockdev_ioctl_client_get_arg(client)->data_len, 0);
  return TRUE;
}

static gboolean on_read(UMockdevIoctlBase* base, UMockdevIoctlClient* client) {
  fputs("read\n", bus_log);
  umockdev_ioctl_client_get_arg(client)->data[0] = 5;
  umockdev_ioctl_client_complete(client, 1, 0);
  return TRUE;
}

int main(int argc, char** argv) {
  UMockdevTestbed* testbed = umockdev_testbed_new();
  UMockdevIoctlBase* handler = umockdev_ioctl_base_new();
  int status = 0;
  bus_log = fopen(argv[1], "w");
  umockdev_testbed_add_from_string(
      testbed,
      "P: /devices/i2c-7\nN: i2c-7\nE: SUBSYSTEM=i2c-dev\nE: DEVNAME=/dev/i2c-7\n\n"
      "P: /devices/spidev7.0\nN: spidev7.0\nE: SUBSYSTEM=spidev\nE: DEVNAME=/dev/spidev7.0\n\n"
      "P: /devices/gpiochip7\nN: gpiochip7\nE: SUBSYSTEM=gpio\nE: DEVNAME=/dev/gpiochip7\n\n"
      "P: /devices/usb1/1-2.3/1-2.3:1.0/ttyUSB7/tty/ttyUSB7\nN: ttyUSB7\nE: SUBSYSTEM=tty\nE: "
      "DEVNAME=/dev/ttyUSB7\n\n"
      "P: /devices/usb1/1-2.3\nE: SUBSYSTEM=usb\nA: idVendor=0403\nA: idProduct=6001\nA: serial=A50285BI\n",
      NULL);
  g_signal_connect(handler, "handle-ioctl", G_CALLBACK(on_ioctl), NULL);
  g_signal_connect(handler, "handle-write", G_CALLBACK(on_write), NULL);
  g_signal_connect(handler, "handle-read", G_CALLBACK(on_read), NULL);
  umockdev_testbed_attach_ioctl(testbed, "/dev/i2c-7", handler, NULL);
  umockdev_testbed_attach_ioctl(testbed, "/dev/spidev7.0", handler, NULL);
  umockdev_testbed_attach_ioctl(testbed, "/dev/gpiochip7", handler, NULL);
  gchar* preload = g_strconcat("./gpio_lines.so:", getenv("LD_PRELOAD"), NULL);
  gchar** environment = g_environ_setenv(g_get_environ(), "LD_PRELOAD", preload, TRUE);
  g_spawn_sync(NULL, argv + 2, environment, G_SPAWN_CHILD_INHERITS_STDIN, NULL, NULL, NULL, NULL, &status,
               NULL);
  fclose(bus_log);
  g_object_unref(testbed);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 99;
}
