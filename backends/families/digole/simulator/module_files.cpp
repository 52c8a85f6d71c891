// The files that firmware 7 keeps in a flash chip. panelc stores nothing as a file, so this serves only a
// user's own commands.
//
// Nobody outside the vendor knows where files lie in the chip. Here they are apart from it, and last as long
// as the simulator does, as does a reservation.
#include "backends/families/digole/simulator/module.h"

namespace panelc::digole {

void Module::use_files(Id id, const Command& command) {
  if (id == Id::kFlashMode) {
    file_mode_ = command.operands[0] != 0;
  } else if (id == Id::kReserveFlash) {
    reserve(command.operands[0]);
  } else if (!file_mode_) {
    violate(own_violation("refused"), "4MAT is known to work only after fMODE 1; send that first");
  } else {
    files_.clear();
    if (!reserved_) erase(0, addressable());
  }
}

void Module::reserve(int size) {
  reserved_.reset();
  const int rounded = round_up(size, kSector);
  if (size == 0 || !range(kFlash, 0, rounded)) return;
  reserved_ = rounded;
  erase(0, rounded);
}

void Module::use_file(Id id, const Command& command) {
  const std::string_view names = as_text(command.payload);
  const std::string name(names.substr(0, names.find('\0')));
  if (id == Id::kSaveFile) {
    files_[name] = to_bytes(data_of(command));
    reply(Bytes{kXon});
    waits_for_host = wire() != Wire::kUart;
    return;
  }
  const auto file = files_.find(name);
  if (file == files_.end() || id == Id::kShowJpeg || id == Id::kFileFont) {
    violate_not_simulated(command);
    return;
  }
  const std::vector<int>& n = command.operands;
  if (id == Id::kRunFile) {
    run_set(file->second, Dialect::kStored, 0);
  } else if (id == Id::kDeleteFile) {
    files_.erase(file);
  } else if (id == Id::kRenameFile) {
    Bytes content = std::move(files_.extract(file).mapped());
    files_[std::string(names.substr(name.size() + 1))] = std::move(content);
  } else if (n[0] + n[1] > count_of(file->second)) {
    violate(own_violation("out-of-memory"), "fREAD would pass the end of the file");
  } else {
    reply(ByteView(file->second).subspan(n[0], n[1]));
    reading_ = true;
  }
}

}  // namespace panelc::digole
