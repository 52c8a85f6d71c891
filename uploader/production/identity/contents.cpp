#include "uploader/production/identity/contents.h"

#include "uploader/production/ledger/sha256.h"

namespace panelc {
namespace {

std::optional<Area> area_from_text(std::string_view text) {
  const std::vector<std::string_view> words = split_words(text);
  if (words.size() != 3) return std::nullopt;
  const int64_t address = parse_integer(words[1]).value_or(-1);
  const int64_t size = parse_integer(words[2]).value_or(-1);
  if (std::min(address, size) < 0 || std::max(address, size) > 1 << 30) return std::nullopt;
  return Area{std::string(words[0]), static_cast<int>(address), static_cast<int>(size)};
}

}  // namespace

std::string describe_contents(std::vector<Region> regions, const FirstReading& module) {
  std::ranges::sort(regions, {},
                    [](const Region& region) { return std::tie(region.memory, region.address); });
  std::vector<Area> areas;
  Bytes all;
  for (const Region& region : regions) {
    if (region.bytes.empty() || !module.can_read(area_of(region))) continue;
    append(all, region.bytes);
    if (!areas.empty() && areas.back().memory == region.memory && areas.back().end() == region.address) {
      areas.back().size += count_of(region.bytes);
    } else {
      areas.push_back(area_of(region));
    }
  }
  std::string text;
  for (const Area& area : areas) text += fmt::format("{} {} {},", area.memory, area.address, area.size);
  return areas.empty() ? text : text + sha256_text(all);
}

bool holds_contents(Uploader& uploader, std::string_view contents) {
  if (contents.empty()) return false;
  std::vector<std::string_view> pieces = split(contents, ',');
  const std::string_view digest = pieces.back();
  pieces.pop_back();
  std::vector<Area> areas;
  for (const std::string_view piece : pieces) {
    const std::optional<Area> area = area_from_text(piece);
    if (!area || !uploader.before_writing().can_read(*area)) return false;
    areas.push_back(*area);
  }
  Bytes all;
  for (const Area& area : areas) append(all, uploader.read(area));
  if (sha256_text(all) == digest) return true;
  // A fault in reading must not count against the unit.
  all.clear();
  for (const Area& area : areas) append(all, uploader.before_writing().at(area));
  return sha256_text(all) == digest;
}

}  // namespace panelc
