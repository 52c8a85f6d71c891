/* ---- Arduino adapters. Each is a panelc_io: pass its address. ---- */

#if defined(ARDUINO) && defined(__cplusplus)
#include <Arduino.h>
#include <string.h>

/* The Arduino tools put SPI.h within reach once any file of the sketch includes it. */
#ifdef __has_include
#if __has_include(<SPI.h>)
#include <SPI.h>
#endif
#endif

/* An ESP32's delay() counts the scheduler's ticks, and the first may be all but over. So the time is
 * measured, and the rest is made up in steps that any core's delayMicroseconds() can take. An AVR has no
 * scheduler to give the time to, so those steps will do for it all. */
inline void panelc_arduino_delay(void*, uint32_t us) {
#ifndef __AVR__
  if (us >= 1000) {
    const uint32_t start = static_cast<uint32_t>(micros());
    delay(us / 1000);
    const uint32_t passed = static_cast<uint32_t>(micros()) - start;
    us = passed < us ? us - passed : 0;
  }
#endif
  for (; us > 1000; us -= 1000) {
    delayMicroseconds(1000);
    yield();
  }
  delayMicroseconds(static_cast<unsigned>(us));
}

/* The level is set before the mode, so that the pin does not dip on an AVR, and after, since newer cores
 * drop that. */
inline void panelc_arduino_output(uint8_t pin, int level) {
  digitalWrite(pin, level ? HIGH : LOW);
  pinMode(pin, OUTPUT);
  digitalWrite(pin, level ? HIGH : LOW);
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

/* Wire, or any TwoWire, once you have called its begin(), for a display that is never busy and never answers:
 * an OLED, or an LCD's backpack. It leaves out the code that reads from the bus. */
class PanelcWireOut : public panelc_io {
 public:
  /* Some OLEDs have a reset pin. */
  template <typename Bus>
  constexpr PanelcWireOut(Bus& bus, uint8_t address, int reset_pin = -1)
      : PanelcWireOut(&bus, address, reset_pin, send<Bus>, nullptr) {}
  PanelcWireOut(const PanelcWireOut&) = delete;

 protected:
  constexpr PanelcWireOut(void* bus, uint8_t address, int reset_pin, decltype(write) writer,
                          decltype(read) reader)
      : panelc_io{this,    writer,
                  reader,  panelc_arduino_delay,
                  nullptr, reset_pin < 0 ? nullptr : set_reset_pin},
        bus_(bus),
        address_(address),
        reset_(static_cast<uint8_t>(reset_pin)) {}

  template <typename Bus>
  static Bus& bus_of(void* user) {
    return *static_cast<Bus*>(static_cast<PanelcWireOut*>(user)->bus_);
  }
  static uint8_t address_of(void* user) { return static_cast<PanelcWireOut*>(user)->address_; }

  /* Returns the bus's error, or 0. */
  template <typename Bus>
  static int transmit(void* user, const uint8_t* bytes, size_t count) {
    Bus& bus = bus_of<Bus>(user);
    bus.beginTransmission(address_of(user));
    bus.write(bytes, count);
    const int error = bus.endTransmission();
    yield();
    return error;
  }

 private:
  static void set_reset_pin(void* user, int level) {
    panelc_arduino_output(static_cast<PanelcWireOut*>(user)->reset_, level);
  }

  template <typename Bus>
  static void send(void* user, const uint8_t* bytes, size_t count) {
    if (transmit<Bus>(user, bytes, count) != 0) panelc_write_failed(user);
  }

  void* bus_;
  uint8_t address_;
  uint8_t reset_;
};

/* The same for any display, also one that can be busy, or answers. */
class PanelcWire : public PanelcWireOut {
 public:
  template <typename Bus>
  constexpr PanelcWire(Bus& bus, uint8_t address, int reset_pin = -1)
      : PanelcWireOut(&bus, address, reset_pin, send<Bus>, receive<Bus>) {}

 private:
  /* A busy module may not answer to its address, and then nothing has reached it, so that is tried again.
   * After any other failure nobody knows how much it took. */
  template <typename Bus>
  static void send(void* user, const uint8_t* bytes, size_t count) {
    const int address_refused = 2;
    for (const unsigned long start = millis();; delay(1)) {
      const int error = transmit<Bus>(user, bytes, count);
      if (error == address_refused && millis() - start < PANELC_TIMEOUT_MS) continue;
      if (error != 0) panelc_write_failed(user);
      return;
    }
  }

  /* A module with nothing to say holds the clock, so there is no asking whether a byte is waiting. The
   * request fails if the bus gives up first. */
  template <typename Bus>
  static int receive(void* user, uint16_t timeout_ms) {
    Bus& bus = bus_of<Bus>(user);
    if (timeout_ms == 0) return -1;
    const unsigned long start = millis();
    while (bus.requestFrom(address_of(user), static_cast<uint8_t>(1)) != 1) {
      if (millis() - start >= timeout_ms) return -1;
      delay(1);
    }
    yield();
    return bus.read();
  }
};

#ifdef SPI_HAS_TRANSACTION
/* With a D/C pin, a bare controller. Without, a Digole module, which is slow and is selected for each byte.
 * To install or check on one with a flash chip, wire its SDO to MISO, with 10 kilohms to ground. A pin that
 * the board lacks is -1. */
class PanelcSpi : public panelc_io {
 public:
  PanelcSpi(SPIClass& bus, int select_pin, int dc_pin = -1, int reset_pin = -1)
      : panelc_io{this,       send,         dc_pin < 0 ? receive : nullptr, panelc_arduino_delay,
                  set_dc_pin, set_reset_pin},
        bus_(bus),
        select_(select_pin),
        dc_(dc_pin),
        reset_(reset_pin),
        settings_(clock_for(dc_pin, 6000000), MSBFIRST, SPI_MODE0) {}
  PanelcSpi(const PanelcSpi&) = delete;

  /* For another clock or mode than the device's own. */
  void begin(const SPISettings& settings) {
    settings_ = settings;
    has_own_settings_ = true;
    begin();
  }

  void begin() {
    const int pins[] = {select_, dc_, reset_};
    for (int pin : pins) {
      if (pin >= 0) panelc_arduino_output(static_cast<uint8_t>(pin), HIGH);
    }
    bus_.begin();
  }

  /* NAME_start() calls this with the device's clock and mode, whatever kind `io` is. */
  template <typename Mode>
  static void suit(const panelc_io* io, uint32_t hertz, Mode mode) {
    if (!io || io->set_dc != set_dc_pin) return;
    PanelcSpi& spi = self(io->user);
    if (!spi.has_own_settings_) spi.settings_ = SPISettings(clock_for(spi.dc_, hertz), MSBFIRST, mode);
    /* In mode 3 the clock rests high, and a board that is always selected takes its first rise for a bit.
     * Some cores raise it only for a transfer, so a no-op goes out before the reset that clears that bit. */
    if (mode == SPI_MODE0 || spi.select_ >= 0 || spi.dc_ < 0) return;
    const uint8_t no_op = 0;
    drive(spi.dc_, LOW);
    io->write(io->user, &no_op, 1);
  }

 private:
  static uint32_t clock_for(int dc_pin, uint32_t hertz) { return dc_pin < 0 ? 125000 : hertz; }
  static PanelcSpi& self(void* user) { return *static_cast<PanelcSpi*>(user); }
  static void drive(int pin, int level) {
    if (pin >= 0) digitalWrite(static_cast<uint8_t>(pin), level ? HIGH : LOW);
  }
  static void set_dc_pin(void* user, int level) { drive(self(user).dc_, level); }
  static void set_reset_pin(void* user, int level) { drive(self(user).reset_, level); }

  /* The best way that the core has to send a block: each 0 is a better match for `int` than for `long`. */
  template <typename Bus>
  static auto send_block(Bus& bus, uint8_t* block, size_t count, int, int)
      -> decltype(bus.writeBytes(block, 1U), void()) {
    bus.writeBytes(block, static_cast<uint32_t>(count));
  }
  template <typename Bus>
  static auto send_block(Bus& bus, uint8_t* block, size_t count, int, long)
      -> decltype(bus.transfer(static_cast<void*>(block), count), void()) {
    bus.transfer(static_cast<void*>(block), count);
  }
  template <typename Bus>
  static void send_block(Bus& bus, uint8_t* block, size_t count, long, long) {
    while (count--) bus.transfer(*block++);
  }

  void send_quickly(const uint8_t* bytes, size_t count) {
    drive(select_, LOW);
#ifdef __AVR__
    /* It has no queue to fill, so a copy would cost more than a block saves. */
    while (count--) bus_.transfer(*bytes++);
#else
    /* They are copied, since transfer() overwrites its block, and an ESP8266 reads one in aligned words. */
    uint32_t block[32];
    while (count) {
      const size_t some = count < sizeof block ? count : sizeof block;
      memcpy(block, bytes, some);
      send_block(bus_, reinterpret_cast<uint8_t*>(block), some, 0, 0);
      bytes += some;
      count -= some;
    }
#endif
    drive(select_, HIGH);
  }

  void send_slowly(const uint8_t* bytes, size_t count) {
    while (count--) {
      drive(select_, LOW);
      delayMicroseconds(20);
      bus_.transfer(*bytes++);
      drive(select_, HIGH);
    }
  }

  static void send(void* user, const uint8_t* bytes, size_t count) {
    PanelcSpi& spi = self(user);
    spi.bus_.beginTransaction(spi.settings_);
    if (spi.dc_ < 0) {
      spi.send_slowly(bytes, count);
    } else {
      spi.send_quickly(bytes, count);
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
  bool has_own_settings_ = false;
};

/* The cores spell their modes differently: SPI_MODE3 is 0x0C on an AVR. */
#define PANELC_SUIT_SPI(io, hertz, mode) PanelcSpi::suit(io, hertz, SPI_MODE##mode)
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

#ifndef PANELC_SUIT_SPI
#define PANELC_SUIT_SPI(io, hertz, mode) (void)0
#endif
