/* ---- Arduino adapters. Each is a panelc_io: pass its address. ---- */

#if defined(ARDUINO) && defined(__cplusplus)
#include <Arduino.h>

inline void panelc_arduino_delay(void*, uint32_t us) {
  if (us >= 1000) delay(us / 1000);
  delayMicroseconds(static_cast<unsigned>(us % 1000));
}

/* Any Stream: Serial, Serial1 or a SoftwareSerial, once you have called its begin(). */
class PanelcSerial : public panelc_io {
 public:
  explicit PanelcSerial(Stream& stream) : panelc_io{&stream, send, receive, pause, nullptr, nullptr} {}

 private:
  static Stream& port(void* user) { return *static_cast<Stream*>(user); }
  static void send(void* user, const uint8_t* bytes, size_t count) { port(user).write(bytes, count); }

  static int receive(void* user, uint16_t timeout_ms) {
    const unsigned long start = millis();
    while (!port(user).available() && millis() - start < timeout_ms) yield();
    return port(user).read();
  }

  static void pause(void* user, uint32_t us) {
    port(user).flush();
    panelc_arduino_delay(user, us);
  }
};

/* Wire, or any TwoWire, once you have called its begin(). */
class PanelcWire : public panelc_io {
 public:
  template <typename Bus>
  PanelcWire(Bus& bus, uint8_t address)
      : panelc_io{this, send<Bus>, receive<Bus>, panelc_arduino_delay, nullptr, nullptr},
        bus_(&bus),
        address_(address) {}
  PanelcWire(const PanelcWire&) = delete;

 private:
  template <typename Bus>
  static void send(void* user, const uint8_t* bytes, size_t count) {
    const PanelcWire& self = *static_cast<PanelcWire*>(user);
    Bus& bus = *static_cast<Bus*>(self.bus_);
    bus.beginTransmission(self.address_);
    bus.write(bytes, count);
    bus.endTransmission();
  }

  /* A module with nothing to say holds the clock, so there is no asking whether a byte is waiting. */
  template <typename Bus>
  static int receive(void* user, uint16_t timeout_ms) {
    const PanelcWire& self = *static_cast<PanelcWire*>(user);
    Bus& bus = *static_cast<Bus*>(self.bus_);
    return timeout_ms > 0 && bus.requestFrom(self.address_, static_cast<uint8_t>(1)) == 1 ? bus.read() : -1;
  }

  void* bus_;
  uint8_t address_;
};

#ifdef SPI_HAS_TRANSACTION /* Include <SPI.h> first. */
/* With a D/C pin, an SSD1331. Without, a Digole module, which is slow and is selected for each byte. */
class PanelcSpi : public panelc_io {
 public:
  PanelcSpi(SPIClass& bus, int select_pin, int dc_pin = -1, int reset_pin = -1)
      : panelc_io{this, send, nullptr, panelc_arduino_delay, set_dc_pin, set_reset_pin},
        bus_(bus),
        select_(select_pin),
        dc_(dc_pin),
        reset_(reset_pin),
        settings_(dc_pin < 0 ? 125000 : 6000000, MSBFIRST, SPI_MODE0) {}
  PanelcSpi(const PanelcSpi&) = delete;

  /* For another clock or mode: Digole's firmware 3.3 needs SPI_MODE2. */
  void begin(const SPISettings& settings) {
    settings_ = settings;
    begin();
  }

  void begin() {
    const int pins[] = {select_, dc_, reset_};
    for (int pin : pins) {
      drive(pin, HIGH);
      if (pin >= 0) pinMode(static_cast<uint8_t>(pin), OUTPUT);
    }
    bus_.begin();
  }

 private:
  static PanelcSpi& self(void* user) { return *static_cast<PanelcSpi*>(user); }
  static void drive(int pin, int level) {
    if (pin >= 0) digitalWrite(static_cast<uint8_t>(pin), level ? HIGH : LOW);
  }
  static void set_dc_pin(void* user, int level) { drive(self(user).dc_, level); }
  static void set_reset_pin(void* user, int level) { drive(self(user).reset_, level); }

  static void send(void* user, const uint8_t* bytes, size_t count) {
    PanelcSpi& spi = self(user);
    const bool slow = spi.dc_ < 0;
    spi.bus_.beginTransaction(spi.settings_);
    for (size_t i = 0; i < count; ++i) {
      if (slow || i == 0) drive(spi.select_, LOW);
      if (slow) delayMicroseconds(20);
      spi.bus_.transfer(bytes[i]);
      if (slow || i + 1 == count) drive(spi.select_, HIGH);
    }
    spi.bus_.endTransaction();
  }

  SPIClass& bus_;
  int select_;
  int dc_;
  int reset_;
  SPISettings settings_;
};
#endif
#endif
