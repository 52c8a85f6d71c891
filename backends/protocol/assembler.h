// How a family's commands become bytes.
//
// All commands pass through here, whether the compiler made them or a user typed them, so this is where a
// command is checked against the model and given the pauses that it needs. Small modules have no flow
// control: a missing pause loses bytes and nothing says so.
#pragma once

#include "backends/device/settings.h"
#include "backends/protocol/command.h"

namespace panelc {

/// Where commands run. A family may spell them differently in each place.
enum class Dialect { kLive, kStored, kStartScreen };

/// How a module wants to be clocked on SPI.
struct SpiTiming {
  int mode = 0;
  Duration lead{};  ///< From selecting the module to the first edge of the clock.
};

/// A family's commands: turns them into bytes, with the pauses and acknowledgements that they need.
class Assembler {
 public:
  Assembler(const Device& device, const Settings& settings) : device_(device), settings_(settings) {}
  virtual ~Assembler() = default;

  virtual std::span<const CommandSpec> specs() const = 0;

  /// In any letter case. Throws InputError.
  const CommandSpec& spec(std::string_view name) const;

  /// Why this model, with its firmware, cannot take the command there; empty if it can.
  virtual std::string refusal(const CommandSpec&, Dialect) const { return {}; }

  /// A live stream for the chosen link. Besides the family's own commands it takes `wait MILLISECONDS` and
  /// `raw <BYTES>`. `compact` allows shorter spellings. Throws InputError.
  Stream assemble(const Commands& commands, bool compact = false) const;

  /// What the module keeps in order to run the commands by itself. Throws InputError.
  virtual Bytes store(const Commands& commands, Dialect dialect) const;

  /// The number of bytes that the module answers with, acknowledgements aside.
  virtual int reply_size(const Command& command) const { return spec(command.name).reply_size; }
  virtual std::string describe_reply(const Command& command, ByteView reply) const;

  /// Recasts the bursts of a stream for the chosen link.
  Stream for_link(const Stream& stream) const;

  /// Whether it matters where an I2C transaction starts, as when its first byte says what the others are.
  /// Each Send of a stream or a template is then one transaction, of at most kLongestPausedTransaction bytes
  /// with the placeholders that follow it.
  virtual bool frames_transactions() const { return false; }

  /// The pause after each I2C transaction.
  virtual Duration i2c_gap() const { return {}; }

  virtual SpiTiming spi_timing() const { return {}; }

  /// The command in its table's spelling. Throws InputError if it will not do.
  Command checked(Command command, Dialect dialect) const;

 protected:
  /// `commands` have their table's spelling, and operands that are in range. `wait` and `raw` are among them,
  /// so that what an encoder knows of the module outlasts those; host_event() deals with them.
  ///
  /// The stream must take at least as long as the module needs for it, so that any other can follow at once.
  virtual Stream encode(const Commands& commands, bool compact) const = 0;

  /// One burst, which may have been made for another link, as it goes on the chosen one. A family that
  /// frames_transactions() must do this itself, since only it knows how to cut one in two.
  virtual Stream recast(const Send& send) const;

  /// What the host does for `wait` or `raw`. Nothing for a command of the module.
  static std::optional<Event> host_event(const Command& command);

  const Device& device_;
  const Settings& settings_;
};

/// The longest I2C transaction that we make. It fits every Arduino's Wire buffer.
inline constexpr size_t kLongestTransaction = 16;

/// The same where a pause must follow each. The C runtime cuts a longer one in two, with no pause between.
inline constexpr size_t kLongestPausedTransaction = 11;

}  // namespace panelc
