// Keeps the results of searches from one build to the next.
//
// Searching takes most of a build's time, and an edit usually changes one screen. Each result is filed under
// a digest of its whole question, so nothing ever has to be invalidated: a changed question is simply not
// found. The file is
//
//   seal (16 bytes), then for each entry: digest (16), size (4, high byte first), result
//
// Only entries that a build has used are saved again, so the file does not grow.
#pragma once

#include <map>
#include <mutex>
#include <unordered_map>

#include "compiler/optimize/paint_problem.h"
#include "core/base/files.h"

namespace panelc {

/// A 128-bit digest of everything that a result depends on.
class ContentKey {
 public:
  ContentKey& add(ByteView bytes);
  ContentKey& add(std::string_view text) { return add(as_bytes(text)); }

  template <typename T>
  ContentKey& add(const Grid<T>& grid) {
    add(to_string(grid.size()));
    const auto cells = static_cast<size_t>(grid.size().area());
    return add(ByteView(reinterpret_cast<const uint8_t*>(grid.row(0)), cells * sizeof(T)));
  }

  const std::string& digest() const { return digest_; }

 private:
  std::string digest_;
};

/// The results of searches, by the content of their question. It only ever saves time: a file that is
/// damaged, or was written by another build of the program, is passed over.
class SearchCache {
 public:
  SearchCache() = default;
  explicit SearchCache(ByteView saved);

  std::optional<Bytes> find(const ContentKey& key);
  void remember(const ContentKey& key, Bytes result);

  /// The entries that have been found or remembered.
  Bytes save() const;

 private:
  std::mutex mutex_;
  std::unordered_map<std::string, Bytes> earlier_;
  std::map<std::string, Bytes> used_;
};

/// Paint steps as a result to remember, and back.
void append_steps(Bytes& out, const PaintSteps& steps);
PaintSteps read_steps(ByteView bytes);

}  // namespace panelc
