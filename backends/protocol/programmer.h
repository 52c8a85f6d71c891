// How a family's lasting memories are laid out, written and read.
//
// The programmer only makes streams and never sends one. So the same code serves the uploader, the simulator,
// and firmware that installs a bundle by itself. The defaults are those of a module that keeps nothing.
#pragma once

#include "backends/protocol/assembler.h"

namespace panelc {

/// One of a module's lasting memories.
struct Memory {
  /// Regions, bundles and users know the memory by this. It says nothing about what the memory is like.
  std::string name;
  int size = 0;
  int sector = 0;  ///< The unit of erasing; 0 if bytes can simply be overwritten.
  bool readable = false;
  int piece = 0;  ///< The most that one command writes or reads.
};

enum class Role { kData, kStartScreen, kFont, kScreen };
inline constexpr Named<Role> kRoles[] = {{"data", Role::kData},
                                         {"start screen", Role::kStartScreen},
                                         {"font", Role::kFont},
                                         {"screen", Role::kScreen}};

/// Bytes that belong at an address.
struct Region {
  std::string memory;
  int address = 0;
  Bytes bytes;
  Role role = Role::kData;
  std::string label;

  bool operator==(const Region&) const = default;
  int end() const { return address + count_of(bytes); }
};

/// Room in a memory.
struct Area {
  std::string memory;
  int address = 0;
  int size = 0;

  int end() const { return address + size; }
};

struct FontSlot {
  Area area;  ///< Up to the furthest that a font may reach, so slots may overlap.
  int id = 0;
  bool live_only = false;  ///< Stored screens cannot select it.
};

/// Where a module can keep what.
struct Storage {
  enum class StartScreenForm { kCommands, kPicture };

  std::optional<Area> start_screen;
  StartScreenForm start_screen_form = StartScreenForm::kCommands;
  bool start_screen_is_text = false;  ///< It holds characters, and so no picture.
  bool start_screen_runs = false;     ///< A host can run it again, as it does any stored screen.
  std::vector<FontSlot> font_slots;
  std::optional<Area> screens;  ///< Shared with the fonts where they overlap.
  int alignment = 1;
};

/// A vendor's library with which firmware stores a start screen by itself, from a C array.
struct VendorLibrary {
  std::string_view name;
  int largest_start_screen = 0;

  /// Calls in C, as patterns for fmt of the array's size, its name and, for a font, its slot.
  std::string_view store_start_screen;
  std::string_view store_font;
};

/// A request, and the number of bytes that answer it.
struct Query {
  Stream request;
  int reply_size = 0;
  Duration patience{};  ///< How long the first byte may take.
};

enum class Pacing {
  kChunks,  ///< 64 bytes and a pause.
  kXon,     ///< A whole piece, then wait for the module's word.
};

/// A family's memories, and the streams that write and read them. All streams suit the chosen link.
class Programmer {
 public:
  Programmer(const Device& device, const Settings& settings, const Assembler& assembler)
      : device_(device), settings_(settings), assembler_(assembler) {}
  virtual ~Programmer() = default;

  virtual std::vector<Memory> memories() const { return {}; }

  /// The one of them that holds a description's `eeprom` entries, if there is one.
  virtual std::optional<Memory> user_memory() const { return std::nullopt; }

  /// Whether only its firmware keeps the module from having such a memory.
  virtual bool user_memory_needs_other_firmware() const { return false; }

  virtual Storage storage() const { return {}; }

  virtual std::optional<VendorLibrary> vendor_library() const { return std::nullopt; }

  /// A start screen of the form kPicture.
  virtual Bytes pack_start_screen(const Image&) const { throw InternalError("no start screen of that form"); }

  /// Runs the stored screen at `address`, and waits if its content keeps the module busy for long.
  virtual Stream run_stored(int /*address*/, const Commands& /*content*/) const {
    throw InternalError("nothing is stored");
  }

  /// Wakes the module, and ends any command whose operands were cut short.
  virtual Stream greet() const { return {}; }

  /// A harmless question. Nothing where the module cannot answer.
  virtual std::optional<Query> probe() const { return std::nullopt; }

  /// Feeds a write that was cut off until it must have ended.
  virtual Stream finish_broken_write() const { return {}; }

  /// The rate for uploads. It is the power-up rate where a change would outlast the upload.
  virtual int upload_rate() const { return device_.baud; }
  virtual Stream change_rate(int /*rate*/) const { return {}; }

  /// Comes once before the regions are written, for a memory that must be erased and yet has no sectors.
  virtual Stream prepare(const std::vector<Region>&) const { return {}; }

  /// What a user should know about writing these regions, and no comparison can find. Mostly empty.
  virtual std::string caveat(const std::vector<Region>&) const { return {}; }

  virtual Stream erase(const Area&) const { throw InternalError("nothing needs erasing"); }
  virtual Stream write(const Region&, Pacing) const { throw InternalError("nothing can be written"); }
  virtual Query read(const Area&) const { throw InternalError("nothing can be read"); }

  /// Whether write() takes the region in one go and by its role, and not in pieces by address.
  virtual bool writes_whole(const Region&) const { return false; }

  /// Ends an upload: sets what the module keeps of `wanted`, and tidies the screen.
  virtual Stream conclude(const Settings& /*wanted*/, bool /*has_start_screen*/) const { return {}; }

 protected:
  bool can_reply() const {
    return !settings_.write_only && (device_.uart_replies || settings_.link == LinkKind::kI2c);
  }

  bool is_user_memory(std::string_view name) const {
    const std::optional<Memory> memory = user_memory();
    return memory && memory->name == name;
  }

  const Device& device_;
  const Settings& settings_;
  const Assembler& assembler_;
};

}  // namespace panelc
