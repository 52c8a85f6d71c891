// Reads Digole's commands back from bytes, for the simulator and so for `panelc disasm`.
//
// Nothing marks where a command starts or ends, and bytes arrive one at a time. So the decoder is given what
// has come so far, and says whether that is a command, the start of one, or junk. It also takes the other
// spellings that the vendor's libraries and start screens use.
#pragma once

#include "backends/families/digole/protocol/grammar.h"

namespace panelc::digole {

struct Decoded {
  enum Status {
    kIncomplete,
    kFiller,  ///< One byte that modules skip between commands.
    kJunk,    ///< One byte that starts no command.
    kCommand,
  };

  Status status = kIncomplete;
  size_t size = 0;  ///< Bytes used; if incomplete, how many it takes before another try is worth while.
  const CommandSpec* spec = nullptr;
  Id id = Id::kNone;
  Command command;
  bool escaped = false;

  /// The payload of a write to flash is not waited for, since its timing matters. This much is to follow.
  int to_follow = 0;
};

/// Reads the command at the start of `bytes`. Operands that the dialect leaves out are filled in from
/// `cursor`.
Decoded decode(ByteView bytes, const Grammar& grammar, Point cursor);

}  // namespace panelc::digole
