#include "uploader/upload/unfinished.h"

#include "core/platform/file.h"
#include "core/platform/process.h"
#include "core/text/strings.h"

namespace panelc {

UnfinishedUpload::UnfinishedUpload(const PortName& port) {
  const std::optional<Path> folder = state_folder();
  if (port.is_simulated() || !folder) return;
  path_ = *folder / "panelc" / ("unfinished" + replace_all(port.text(), "/", "-"));
}

std::optional<int> UnfinishedUpload::earlier_rate() const {
  const int64_t rate = parse_integer(first_line_of(path_)).value_or(0);
  if (rate < 50 || rate > INT32_MAX) return std::nullopt;
  return static_cast<int>(rate);
}

void UnfinishedUpload::begin(int rate) const {
  make_folders(path_.parent_path());
  write_bytes(path_, as_bytes(std::to_string(rate)));
}

void UnfinishedUpload::end() const {
  remove_file(path_);
}

}  // namespace panelc
