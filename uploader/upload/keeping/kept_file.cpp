#include "uploader/upload/keeping/kept_file.h"

#include <zlib.h>

#include "core/platform/file.h"
#include "core/platform/process.h"

namespace panelc {

KeptFile::KeptFile(const PortName& port, Uploader& uploader)
    : uploader_(uploader), is_used_(!port.is_dry_run() && !uploader.declared_areas().empty()) {
  if (!is_used_) return;
  const std::string place = port.is_simulated() ? absolute(port.subject()).utf8() : port.text();
  path_ = state_folder().value_or(absolute(".")) / "panelc" /
          ("kept" + replace_all(replace_all(place, "/", "-"), ":", "-"));
}

/// A checksum of the EEPROM, which is written after all of flash.
std::string KeptFile::witness() const {
  const std::optional<Memory> eeprom = uploader_.programmer().user_memory();
  if (!eeprom || !eeprom->readable) return "0";
  uLong checksum = 0;
  for (const Area& area : without({eeprom->name, 0, eeprom->size}, uploader_.secret_areas())) {
    const Bytes& bytes = uploader_.before_writing().at(area);
    checksum = crc32_z(checksum, bytes.data(), bytes.size());
  }
  return std::to_string(checksum);
}

/// Only a cut leaves a module at an upload's rate, or with a start screen that lacks its first byte.
bool KeptFile::shows_sign_of_cut(const std::vector<Region>& regions) const {
  if (uploader_.was_left_running()) return true;
  const auto start = std::ranges::find(regions, Role::kStartScreen, &Region::role);
  if (start == regions.end() || start->bytes.empty()) return false;
  // Few enough to end before any unit's values.
  constexpr int kHeadSize = 6;
  Region head = within(*start, {start->memory, start->address, std::min(kHeadSize, count_of(start->bytes))});
  head.bytes[0] = kErasedByte;
  return !is_erased(head.bytes) && uploader_.before_writing().shows({head});
}

bool KeptFile::is_explained_by_cut(const std::vector<Region>& saved,
                                   const std::vector<Region>& regions) const {
  FirstReading& module = uploader_.before_writing();
  const std::vector<Memory> memories = uploader_.programmer().memories();
  const std::vector<Area> written = areas_of(regions);
  for (const Region& region : saved) {
    if (!module.shows_whole_or_erased(region)) return false;
    const Bytes& found = module.at(area_of(region));
    for (int i = 0; i < count_of(found); ++i) {
      if (found[i] == region.bytes[i]) continue;
      const Area erased =
          whole_sectors({region.memory, region.address + i, 1}, *find_named(memories, region.memory));
      if (!overlaps_any(erased, written)) return false;
    }
  }
  return shows_sign_of_cut(regions);
}

void KeptFile::save(const std::vector<Region>& regions, KeptChoice choice) {
  if (!is_used_) return;
  FirstReading& module = uploader_.before_writing();
  const std::vector<Region> found = module.regions_at(uploader_.declared_areas());
  if (found.empty()) return;
  if (exists(path_) && choice != KeptChoice::kDiscard) {
    const std::string text(as_text(read_file(path_)));
    const size_t first_line = std::min(text.find('\n'), text.size());
    const std::vector<Region> saved = kept_from_text(text.substr(first_line));
    restores_ = !module.shows(saved);
    if (restores_ && choice != KeptChoice::kRestore &&
        (text.substr(0, first_line) != witness() || !is_explained_by_cut(saved, regions))) {
      throw InputError(
          "an upload on this port was cut off, and this module's kept areas differ from the copy in {}; if "
          "it is "
          "the same module add --kept restore, and if it is another or was calibrated anew add --kept "
          "discard",
          path_.utf8());
    }
    if (restores_) {
      uploader_.keep(regions, saved);
      return;
    }
  }
  write_files({{path_, to_bytes(witness() + '\n' + kept_to_text(found))}});
  if (const std::error_code error = force_to_disk(path_)) {
    throw InputError(location_of(path_), "cannot save the kept areas ({}); check the disk", reason_of(error));
  }
}

void KeptFile::remove_if_whole() const {
  if (is_used_ && uploader_.has_seen_kept_whole()) remove_file(path_);
}

UploadResult KeptFile::write(const std::vector<Region>& regions, const Settings& wanted, KeptChoice choice) {
  save(regions, choice);
  try {
    const UploadResult result = uploader_.write(regions, wanted);
    remove_if_whole();
    return result;
  } catch (const Error&) {
    remove_if_whole();
    throw;
  }
}

}  // namespace panelc
