// I2C through i2c-dev, and SPI through spidev. On these buses a module cannot speak unless it is clocked, so
// reading means asking again and again until it has a byte.

#include <linux/i2c-dev.h>
#include <linux/ioctl.h>
#include <linux/spi/spidev.h>
#include <unistd.h>

#include "core/platform/clock.h"
#include "uploader/links/linux/device_file.h"
#include "uploader/links/system_links.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

/// The kernel returns when a transfer is over, so there is nothing to drain.
class BusLink : public Link {
 public:
  explicit BusLink(Path path) : path_(std::move(path)), file_(open_device_file(path_)) {}

  void wait(Duration time) override { sleep_for(time); }
  Duration now() const override { return steady_time(); }

 protected:
  Path path_;
  FileDescriptor file_;
};

class I2cLink : public BusLink {
 public:
  I2cLink(const Path& path, I2cWiring wiring, int retries)
      : BusLink(path), address_(wiring.address), reset_(std::move(wiring.reset)), retries_(retries) {
    if (system_ioctl_with_number(file_.get(), I2C_SLAVE, address_) == 0) return;
    if (errno == EBUSY) {
      throw LinkError("address 0x{:02X} on {} is busy: a kernel driver has it; unbind the driver", address_,
                      path.utf8());
    }
    fail_on_port(path, "choose an I2C address on");
  }

  LinkKind kind() const override { return LinkKind::kI2c; }
  int i2c_address() const override { return address_; }

  void send(const Send& send) override {
    for (int attempt = 0; write(file_.get(), send.bytes.data(), send.bytes.size()) != count_of(send.bytes);) {
      if (++attempt > retries_ || errno == ENODEV) {
        throw LinkError(
            "nothing takes bytes at address 0x{:02X} on {} ({}); check the wiring and the module's jumper, "
            "or "
            "give its address as {}@0xNN",
            address_, path_.utf8(), reason_of(last_error()), path_.utf8());
      }
      // ENXIO means that the address was refused, so that nothing got through. Some drivers, such as the
      // Raspberry Pi's, give one error for a refusal at any byte.
      if (errno != ENXIO && send.bytes.size() > 1) ++doubtful_resends_;
      ++resends_;
      wait(attempt * kBusyModule);
    }
  }

  void set_reset(bool level) override {
    if (reset_) reset_->set(level);
  }

  int resends() const override { return resends_; }

  std::vector<std::string> close() override {
    if (doubtful_resends_ == 0) return {};
    return {
        fmt::format("{} on {} failed and had to be sent again, so some bytes may have come twice; look at "
                    "whatever was not verified",
                    counted(doubtful_resends_, "transaction"), path_.utf8())};
  }

  /// A module with nothing to say holds the clock, which the adapter reports as an error after a while.
  std::optional<uint8_t> read(Duration timeout) override {
    for (const Duration deadline = now() + timeout;; wait(1ms)) {
      uint8_t byte = 0;
      if (::read(file_.get(), &byte, 1) == 1) return byte;
      if (now() >= deadline) return std::nullopt;
    }
  }

 private:
  // The vendor's pause for a write to a module's own flash, which is the longest that it is known to be deaf.
  static constexpr Duration kBusyModule = 100ms;

  int address_;
  std::unique_ptr<GpioLine> reset_;
  int retries_;
  int resends_ = 0;
  int doubtful_resends_ = 0;
};

class SpiLink : public BusLink {
 public:
  SpiLink(const Path& path, SpiWiring wiring) : BusLink(path), wiring_(std::move(wiring)) {
    auto mode = static_cast<uint8_t>(wiring_.mode);
    if (system_ioctl(file_.get(), SPI_IOC_WR_MODE, &mode) != 0) fail_on_port(path, "set the SPI mode of");
  }

  LinkKind kind() const override { return LinkKind::kSpi; }
  bool can_read() const override { return wiring_.ready != nullptr; }

  void send(const Send& send) override {
    // The default of spidev's bufsiz.
    constexpr size_t kLongestTransfer = 4096;
    if (wiring_.dc) wiring_.dc->set(send.wire == Wire::kSpiData);
    for (ByteView rest = send.bytes; !rest.empty();) {
      const size_t count = std::min(rest.size(), wiring_.dc ? kLongestTransfer : 1);
      transfer(rest.first(count), nullptr);
      rest = rest.subspan(count);
    }
  }

  /// A zero goes out meanwhile; anything else would cancel the rest of the reply.
  std::optional<uint8_t> read(Duration timeout) override {
    for (const Duration deadline = now() + timeout; !wiring_.ready->get(); wait(100us)) {
      if (now() >= deadline) return std::nullopt;
    }
    uint8_t byte = 0;
    transfer(Bytes{0}, &byte);
    return byte;
  }

  void fetch_unheard(Duration) override { transfer(Bytes{0}, nullptr); }

  void set_reset(bool level) override {
    if (wiring_.reset) wiring_.reset->set(level);
  }

 private:
  void transfer(ByteView out, uint8_t* in) const {
    // An empty first transfer holds the select line for as long as the module wants before the clock.
    spi_ioc_transfer transfers[2]{};
    transfers[0].delay_usecs = static_cast<uint16_t>(wiring_.lead.count());
    transfers[1].tx_buf = reinterpret_cast<uintptr_t>(out.data());
    transfers[1].rx_buf = reinterpret_cast<uintptr_t>(in);
    transfers[1].len = static_cast<uint32_t>(out.size());
    transfers[0].speed_hz = transfers[1].speed_hz = wiring_.hertz;
    transfers[0].bits_per_word = transfers[1].bits_per_word = 8;
    const int result = wiring_.dc ? system_ioctl(file_.get(), SPI_IOC_MESSAGE(1), &transfers[1])
                                  : system_ioctl(file_.get(), SPI_IOC_MESSAGE(2), transfers);
    if (result < 0) fail_on_port(path_, "send on");
  }

  SpiWiring wiring_;
};

}  // namespace

std::unique_ptr<Link> open_i2c_link(const Path& path, I2cWiring wiring, int retries) {
  return std::make_unique<I2cLink>(path, std::move(wiring), retries);
}

std::unique_ptr<Link> open_spi_link(const Path& path, SpiWiring wiring) {
  return std::make_unique<SpiLink>(path, std::move(wiring));
}

}  // namespace panelc
