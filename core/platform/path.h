// The name of a file, always as UTF-8.
//
// std::filesystem::path cannot be passed around instead: on Windows it reads a std::string in one encoding
// and writes it back in another, with no error. So text becomes a system's own path only in this folder.
#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace panelc {

/// Only text: nothing here asks the file system. The members mean what std::filesystem::path's do.
class Path {
 public:
  Path() = default;
  Path(std::string utf8) : utf8_(std::move(utf8)) {}
  Path(std::string_view utf8) : utf8_(utf8) {}
  Path(const char* utf8) : utf8_(utf8) {}

  /// Where a system's names are plain bytes, any that are not UTF-8 pass through unchanged.
  const std::string& utf8() const { return utf8_; }
  bool empty() const { return utf8_.empty(); }

  Path parent_path() const;
  Path filename() const;
  Path stem() const;

  /// With its dot.
  std::string extension() const;

  bool has_filename() const { return !filename().empty(); }
  bool has_extension() const { return !extension().empty(); }

  /// Without "." and "..", where the text alone can tell.
  Path lexically_normal() const;

  /// The root, each folder and the file's name.
  std::vector<Path> elements() const;

 private:
  std::string utf8_;
};

/// An absolute `name` replaces the folder.
Path operator/(const Path& folder, const Path& name);

/// Element by element, so "a//b" equals "a/b".
std::strong_ordering operator<=>(const Path& a, const Path& b);
bool operator==(const Path& a, const Path& b);

}  // namespace panelc
