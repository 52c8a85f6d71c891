#include "uploader/unfinished.h"

#include <cstdlib>
#include <fstream>

#include "core/strings.h"
#include "uploader/links/port.h"

namespace panelc {

UnfinishedUpload::UnfinishedUpload(const std::string& port) {
  const char* const state = std::getenv("XDG_STATE_HOME");
  const char* const home = std::getenv("HOME");
  if (is_simulated(port) || (!state && !home)) return;
  path_ = (state ? Path(state) : Path(home) / ".local/state") / "panelc" /
          ("unfinished" + replace_all(port, "/", "-"));
}

std::optional<int> UnfinishedUpload::earlier_rate() const {
  int rate = 0;
  std::ifstream(path_) >> rate;
  return rate >= 50 ? std::optional(rate) : std::nullopt;
}

void UnfinishedUpload::begin(int rate) const {
  std::error_code ignored;
  std::filesystem::create_directories(path_.parent_path(), ignored);
  std::ofstream(path_) << rate;
}

void UnfinishedUpload::end() const {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

}  // namespace panelc
