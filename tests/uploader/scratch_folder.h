#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <random>

#include "core/base/files.h"

namespace panelc {

/// A new, empty folder that goes, with all that is in it, when the test ends.
class ScratchFolder {
 public:
  ScratchFolder() : path_(Path(testing::TempDir()) / fmt::format("panelc-{:x}", std::random_device()())) {
    EXPECT_TRUE(std::filesystem::create_directory(path_.utf8()));
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path_.utf8()); }

  std::string operator/(const std::string& name) const { return (path_ / name).utf8(); }

 private:
  Path path_;
};

}  // namespace panelc
