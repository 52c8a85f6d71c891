// Reads a module's memory over a line that may lose or damage bytes.
//
// Replies carry no checksum. A lost byte shows, as the reply is short; a damaged one does not. So whatever
// would be costly to get wrong is read more than once. A reply that is too long is the worst: its end
// is taken for the start of the next, and so on, and such readings agree with each other.
#pragma once

#include "uploader/upload/connection.h"

namespace panelc {

/// What erased flash holds.
inline constexpr uint8_t kErasedByte = 0xFF;

bool is_erased(ByteView bytes);

/// Enough bytes to tell most sectors from the wanted ones, and to see that an erase has worked.
inline constexpr int kGlance = 16;

struct Mismatch {
  std::string memory;
  int address = 0;
  std::string label;  ///< Of the region.
  uint8_t found = 0;
  uint8_t wanted = 0;
  bool is_secret = false;
};

std::string to_string(const Mismatch& mismatch);

/// "screen home"
std::string label_of(const Region& region);

enum class Expectation {
  kDifferent,  ///< Before writing: look at a few bytes first, and believe any difference.
  kSame,       ///< After writing: believe a difference only once it is read alike twice.
};

/// Each call throws LinkError if the module keeps failing to answer.
class MemoryReader {
 public:
  MemoryReader(Session& session, Connection& connection, ProgressTracker& progress)
      : session_(session), connection_(connection), progress_(progress) {}

  /// Asks again for whatever does not come.
  Bytes read(const Memory& memory, int address, int size);

  /// For bytes that exist nowhere else: all is read until two readings agree. Even what looks
  /// erased is, since that is how a read from a damaged address looks.
  Bytes read_until_agreed(const Memory& memory, int address, int size);

  std::optional<Mismatch> first_mismatch(const Memory& memory, const Region& region, Expectation expectation);

 private:
  bool is_still_talking();
  void fall_silent();

  Session& session_;
  Connection& connection_;
  ProgressTracker& progress_;
  int longest_read_ = INT32_MAX;
};

}  // namespace panelc
