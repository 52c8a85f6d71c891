// A note on disk that an upload is under way on a port. A module that cannot answer cannot say that it was
// left in the middle of a write at another rate, so the next upload learns it from here.
#pragma once

#include <optional>

#include "core/base/files.h"
#include "uploader/links/port_name.h"

namespace panelc {

class UnfinishedUpload {
 public:
  explicit UnfinishedUpload(const PortName& port);

  /// The rate of an earlier upload that never ended.
  std::optional<int> earlier_rate() const;

  // Where the note cannot be written, uploads go on without it.
  void begin(int rate) const;
  void end() const;

 private:
  Path path_;
};

}  // namespace panelc
