/* ---- Arduino adapters. Each is a panelc_io: pass its address. ---- */

#if defined(ARDUINO) && defined(__cplusplus)
#include <Arduino.h>

/* The Arduino tools put SPI.h within reach once any file of the sketch includes it. */
#ifdef __has_include
#if __has_include(<SPI.h>)
#include <SPI.h>
#endif
#endif

/* An ESP32's delay() counts the scheduler's ticks, and the first may be all but over. So the time is
 * measured, and the rest is made up in steps that any core's delayMicroseconds() can take. */
inline void panelc_arduino_delay(void*, uint32_t us) {
  if (us >= 1000) {
    const uint32_t start = static_cast<uint32_t>(micros());
    delay(us / 1000);
    const uint32_t passed = static_cast<uint32_t>(micros()) - start;
    us = passed < us ? us - passed : 0;
  }
  for (; us > 1000; us -= 1000) delayMicroseconds(1000);
  delayMicroseconds(static_cast<unsigned>(us));
}

/* Each adapter yields after every write and while it waits for a byte. An ESP8266's watchdog would otherwise
 * restart it in the middle of a long stream. */

/* Any Stream: Serial, Serial1 or a SoftwareSerial, once you have called its begin(). */
class PanelcSerial : public panelc_io {
 public:
  explicit PanelcSerial(Stream& stream) : panelc_io{&stream, send, receive, pause, nullptr, nullptr} {}

 private:
  static Stream& port(void* user) { return *static_cast<Stream*>(user); }

  static void send(void* user, const uint8_t* bytes, size_t count) {
    port(user).write(bytes, count);
    yield();
  }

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
  /* A busy module may not answer to its address, and then nothing has reached it, so that is tried again.
   * After any other failure nobody knows how much it took. */
  template <typename Bus>
  static void send(void* user, const uint8_t* bytes, size_t count) {
    const PanelcWire& self = *static_cast<PanelcWire*>(user);
    Bus& bus = *static_cast<Bus*>(self.bus_);
    const int address_refused = 2;
    for (const unsigned long start = millis();; delay(1)) {
      bus.beginTransmission(self.address_);
      bus.write(bytes, count);
      const int error = bus.endTransmission();
      if (error == address_refused && millis() - start < PANELC_TIMEOUT_MS) continue;
      yield();
      if (error != 0) panelc_write_failed(user);
      return;
    }
  }

  /* A module with nothing to say holds the clock, so there is no asking whether a byte is waiting. The
   * request fails if the bus gives up first. */
  template <typename Bus>
  static int receive(void* user, uint16_t timeout_ms) {
    const PanelcWire& self = *static_cast<PanelcWire*>(user);
    Bus& bus = *static_cast<Bus*>(self.bus_);
    if (timeout_ms == 0) return -1;
    const unsigned long start = millis();
    while (bus.requestFrom(self.address_, static_cast<uint8_t>(1)) != 1) {
      if (millis() - start >= timeout_ms) return -1;
      delay(1);
    }
    yield();
    return bus.read();
  }

  void* bus_;
  uint8_t address_;
};

#ifdef SPI_HAS_TRANSACTION
/* With a D/C pin, an SSD1331. Without, a Digole module, which is slow and is selected for each byte. To
 * install or check on one with a flash chip, wire its SDO to MISO, with 10 kilohms to ground. */
class PanelcSpi : public panelc_io {
 public:
  PanelcSpi(SPIClass& bus, int select_pin, int dc_pin = -1, int reset_pin = -1)
      : panelc_io{this,       send,         dc_pin < 0 ? receive : nullptr, panelc_arduino_delay,
                  set_dc_pin, set_reset_pin},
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

  /* A pin is set before its mode, so that it does not dip on an AVR, and after, since newer cores drop that.
   */
  void begin() {
    const int pins[] = {select_, dc_, reset_};
    for (int pin : pins) {
      drive(pin, HIGH);
      if (pin >= 0) pinMode(static_cast<uint8_t>(pin), OUTPUT);
      drive(pin, HIGH);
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
    yield();
  }

  /* A zero goes out meanwhile; anything else would cancel the rest of the reply. */
  int clock_in() {
    bus_.beginTransaction(settings_);
    drive(select_, LOW);
    delayMicroseconds(20);
    const int byte = bus_.transfer(static_cast<uint8_t>(0));
    drive(select_, HIGH);
    bus_.endTransaction();
    /* The module needs a moment to lower SDO. */
    delayMicroseconds(20);
    yield();
    return byte;
  }

  /* The module raises SDO when it has a byte, and stands still until that is clocked in. Some cores cannot
   * read a pin that the SPI unit has. So after a long wait it is clocked anyway, and a zero counts as
   * nothing. */
  static int receive(void* user, uint16_t timeout_ms) {
    const unsigned long start = millis();
    unsigned long next_try = PANELC_BLIND_WAIT_MS;
    while (digitalRead(MISO) == LOW) {
      const unsigned long waited = millis() - start;
      if (waited >= timeout_ms) return -1;
      if (waited >= next_try) {
        if (const int byte = self(user).clock_in()) return byte;
        next_try = waited + PANELC_BLIND_WAIT_MS;
      }
      delayMicroseconds(20);
      yield();
    }
    return self(user).clock_in();
  }

  SPIClass& bus_;
  int select_;
  int dc_;
  int reset_;
  SPISettings settings_;
};
#else
/* Only there to say what is missing. */
class PanelcSpi : public panelc_io {
 public:
  template <typename Bus, typename... Pins>
  explicit PanelcSpi(Bus&, Pins...) {
    static_assert(sizeof(Bus) == 0, "PanelcSpi needs #include <SPI.h> above the header that panelc wrote");
  }
  template <typename... Settings>
  void begin(Settings...) {}
};
#endif
#endif
