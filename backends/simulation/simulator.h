// A stand-in for a module, which takes real bytes at given times.
//
// Every build replays its streams on one, so it must be strict: it names whatever a real module would not put
// up with. Other people's streams are often sloppy and work all the same, so it then goes on.
//
// There is no event loop. A byte is acted on as soon as it is given, while the module's own clock notes when
// a real one would have come to it; whatever would still be waiting by then is what fills the receive buffer.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "backends/protocol/assembler.h"
#include "backends/simulation/violation.h"

namespace panelc {

/// A command as the module understood it.
struct Step {
  Command command;
  int64_t offset = 0;
  int size = 0;
  bool stored = false;  ///< It ran from the module's memory, and `offset` is its address.
  Duration busy{};
  std::vector<std::string> violations;
};

struct Reply {
  Duration at{};  ///< When the host has received it.
  uint8_t byte = 0;
};

class Simulator {
 public:
  explicit Simulator(const Device& device) : device_(device), baud_(device.baud) {}
  virtual ~Simulator() = default;

  /// Forgets all but the memories, and boots.
  void power_on(Duration at = {});

  /// `at` is when the byte's last bit arrives. It never goes back.
  void receive(uint8_t byte, Wire wire, Duration at);

  /// Offers a whole burst, whose last bit arrives `at`. Returns false if the module wants it byte by byte.
  bool receive_burst(ByteView bytes, Wire wire, Duration at);

  /// An I2C transaction for this module starts.
  void begin_transaction(Duration at);

  /// Lets time pass without input.
  void advance(Duration now);

  /// Reports what was left half done, once the host has no more to send.
  virtual void end_of_input() {}

  /// Runs bytes as if they were a command set in the module's memory. Throws InputError if it has none.
  virtual void run_stored(ByteView set);

  virtual void set_reset(bool /*level*/) {}

  /// The panel as it is mounted, with no regard to rotation.
  virtual Image screen() const = 0;

  /// What a picture does not tell: the rows of a character display, or the tones that were played.
  virtual std::string text() const { return {}; }

  const Device& device() const { return device_; }
  int baud() const { return baud_; }
  int i2c_address() const { return i2c_address_; }
  Duration idle_at() const { return std::max(clock_, deaf_until_); }

  /// How long it has been busy in all.
  Duration worked() const { return worked_; }

  /// From when a byte would be neither lost nor early.
  Duration listens_at() const { return std::max(deaf_until_, quiet_until_); }

  void violate(DeclaredViolation kind, std::string message);

  /// Forgets the violations so far, and counts offsets from here.
  void start_counting() {
    violations.clear();
    received_ = 0;
  }

  std::map<std::string, Bytes> memories;
  std::deque<Reply> replies;
  std::vector<Violation> violations;

  /// The last of `replies` is one that the module stands still for, until the host takes it.
  bool waits_for_host = false;

  /// As with the jumper that some modules have: writes to flash are acknowledged and do nothing.
  bool write_protected = false;

  // What a user does. A module without a touch panel or a keypad pays no heed.
  std::optional<Point> finger;  ///< Where it presses, on the panel as it is mounted.
  std::deque<uint8_t> keys;     ///< Those that were pressed and not yet read.

  /// The registers for "backlight" and "contrast", which screen() leaves aside, once they have been set.
  std::map<std::string, int> levels;

  /// The guesses that have had a bearing on the result.
  std::set<std::string> guesses;

  /// Called after each command.
  std::function<void(const Step&)> on_step;

 protected:
  virtual void boot() = 0;
  virtual void consume(uint8_t byte, Wire wire) = 0;

  /// A short cut for bytes that take the module no time and end no step, such as pixels. It takes all of
  /// them, or none and returns false.
  virtual bool consume_burst(ByteView, Wire) { return false; }

  /// Nothing has arrived from `last_byte` until `now`.
  virtual void pause(Duration /*last_byte*/, Duration /*now*/) {}

  /// For a module to which the first byte of an I2C transaction is special.
  virtual void transaction_starts() {}

  /// The pause that the manual asks for between I2C transactions.
  virtual Duration transaction_gap() const { return {}; }

  /// Runs a command whose bytes have just ended, or ended `later` bytes ago, or that stands at a stored
  /// address.
  void run_step(const Command& command, int size, const std::function<void()>& act,
                std::optional<int> address = std::nullopt, int later = 0);

  /// Flags operands that are out of range.
  void check_operands(const CommandSpec& spec, const Command& command);

  void violate_unfinished() { violate(common_violation("unfinished"), "the input ends within a command"); }

  /// Keeps the module busy. Input waits in the buffer.
  void work(Duration time) {
    clock_ += time;
    worked_ += time;
  }

  /// The same, where the manual asks the host to send nothing meanwhile.
  void work_undisturbed(Duration time);

  /// The same, where input is lost meanwhile.
  void work_deaf(Duration time);

  void reply(ByteView bytes);

  /// One of the device's guesses. Asking notes that the result rests on it.
  const Guess& guess(std::string_view name);

  /// Lets the module's clock catch up with something that ended at `time`.
  void catch_up(Duration time) { clock_ = std::max(clock_, time); }

  Duration arrival() const { return arrival_; }
  Wire wire() const { return wire_; }

  const Device device_;
  int baud_;
  int i2c_address_ = device_.i2c_address;

 private:
  Duration clock_{};
  Duration worked_{};
  Duration arrival_{};
  Duration deaf_until_{};
  Duration quiet_until_{};
  Wire wire_ = Wire::kUart;
  std::deque<Duration> waiting_;  ///< When each buffered byte is taken up.
  int64_t received_ = 0;
  Step* step_ = nullptr;
};

}  // namespace panelc
