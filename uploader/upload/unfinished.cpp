#include "uploader/upload/unfinished.h"

#include "core/platform/file.h"
#include "core/platform/process.h"
#include "core/text/strings.h"
#include "uploader/links/port.h"

namespace panelc {

UnfinishedUpload::UnfinishedUpload(const std::string& port) {
  const auto state = environment_variable("XDG_STATE_HOME");
  const auto home = environment_variable("HOME");
  if (is_simulated(port) || (!state && !home)) return;
  path_ = (state ? Path(*state) : Path(*home) / ".local/state") / "panelc" /
          ("unfinished" + replace_all(port, "/", "-"));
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
