#include "compiler/optimize/cache.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "core/base/diagnostics.h"
#include "core/platform/file_system.h"
#include "core/platform/process.h"

namespace panelc {
namespace {

constexpr size_t kDigestSize = 16;
// The kind, four numbers of two bytes, and two colours of three.
constexpr size_t kStepSize = 15;

/// Ties a cache to its content and to the very program file that wrote it, since another build of panelc may
/// search differently. Empty, and so never matched, where that file cannot be found.
std::string seal(ByteView content) {
  const std::optional<Path> program = program_file();
  const std::optional<FileStamp> stamp = program ? stamp_of(*program) : std::nullopt;
  if (!stamp) return {};
  return ContentKey().add(fmt::format("{} {}", stamp->size, stamp->saved.count())).add(content).digest();
}

}  // namespace

ContentKey& ContentKey::add(ByteView bytes) {
  const XXH128_hash_t added = XXH3_128bits(bytes.data(), bytes.size());
  digest_.append(reinterpret_cast<const char*>(&added), kDigestSize);
  const XXH128_hash_t whole = XXH3_128bits(digest_.data(), digest_.size());
  digest_.assign(reinterpret_cast<const char*>(&whole), kDigestSize);
  return *this;
}

SearchCache::SearchCache(ByteView saved) {
  if (saved.size() < kDigestSize || as_text(saved.first(kDigestSize)) != seal(saved.subspan(kDigestSize))) {
    return;
  }
  for (ByteView rest = saved.subspan(kDigestSize); rest.size() >= kDigestSize + 4;) {
    const size_t size =
        std::min<size_t>(read_big_endian(rest, kDigestSize, 4), rest.size() - kDigestSize - 4);
    earlier_[std::string(as_text(rest.first(kDigestSize)))] = to_bytes(rest.subspan(kDigestSize + 4, size));
    rest = rest.subspan(kDigestSize + 4 + size);
  }
}

std::optional<Bytes> SearchCache::find(const ContentKey& key) {
  const std::lock_guard lock(mutex_);
  const auto found = earlier_.find(key.digest());
  if (found == earlier_.end()) return std::nullopt;
  return used_[key.digest()] = found->second;
}

void SearchCache::remember(const ContentKey& key, Bytes result) {
  const std::lock_guard lock(mutex_);
  earlier_[key.digest()] = used_[key.digest()] = std::move(result);
}

Bytes SearchCache::save() const {
  Bytes content;
  for (const auto& [digest, result] : used_) {
    append(content, digest);
    append_big_endian(content, count_of(result), 4);
    append(content, result);
  }
  Bytes file = to_bytes(seal(content));
  append(file, content);
  return file;
}

void append_steps(Bytes& out, const PaintSteps& steps) {
  for (const PaintStep& step : steps) {
    out.push_back(step.kind);
    for (const int number : {step.area.x, step.area.y, step.area.width, step.area.height}) {
      append_big_endian(out, number, 2);
    }
    for (const Rgb color : {step.color, step.second}) append_big_endian(out, color.packed(), 3);
  }
}

PaintSteps read_steps(ByteView bytes) {
  PaintSteps steps;
  for (; bytes.size() >= kStepSize; bytes = bytes.subspan(kStepSize)) {
    const auto number = [&](size_t at) { return static_cast<int>(read_big_endian(bytes, at, 2)); };
    steps.push_back({static_cast<PaintStep::Kind>(bytes[0]),
                     {number(1), number(3), number(5), number(7)},
                     Rgb::unpack(read_big_endian(bytes, 9, 3)),
                     Rgb::unpack(read_big_endian(bytes, 12, 3))});
  }
  return steps;
}

}  // namespace panelc
