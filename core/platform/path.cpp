#include "core/platform/path.h"

#include "core/platform/native_path.h"

namespace panelc {

Path Path::parent_path() const {
  return from_native(to_native(*this).parent_path());
}

Path Path::filename() const {
  return from_native(to_native(*this).filename());
}

Path Path::stem() const {
  return from_native(to_native(*this).stem());
}

std::string Path::extension() const {
  return from_native(to_native(*this).extension()).utf8();
}

Path Path::lexically_normal() const {
  return from_native(to_native(*this).lexically_normal());
}

std::vector<Path> Path::elements() const {
  std::vector<Path> elements;
  for (const std::filesystem::path& element : to_native(*this)) elements.push_back(from_native(element));
  return elements;
}

Path operator/(const Path& folder, const Path& name) {
  return from_native(to_native(folder) / to_native(name));
}

std::strong_ordering operator<=>(const Path& a, const Path& b) {
  return to_native(a).compare(to_native(b)) <=> 0;
}

bool operator==(const Path& a, const Path& b) {
  return std::is_eq(a <=> b);
}

}  // namespace panelc
