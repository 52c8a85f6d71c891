// A copy of a module's kept areas on disk, for as long as an upload puts them at risk.
//
// The copy goes by the port, since the module may have no serial number. So the next module there may be
// another one, and one unit's calibration in another is worse than none. The copy is therefore put back
// unasked only where a cut explains everything: the bytes that differ are erased, lie in a sector that the
// upload rewrites, and the EEPROM is as it was. A module that was never calibrated fits all that, so it must
// also show a sign of the cut.
#pragma once

#include "core/base/files.h"
#include "uploader/links/port_name.h"
#include "uploader/upload/upload.h"

namespace panelc {

/// Without declared areas, or on a dry run, it touches no file.
class KeptFile {
 public:
  KeptFile(const PortName& port, Uploader& uploader);

  /// Saves the declared areas, writes, and removes the copy once they have been seen whole. Throws as
  /// Uploader::write() does, and InputError if the copy cannot be saved or an earlier one is in doubt.
  UploadResult write(const std::vector<Region>& regions, const Settings& wanted, KeptChoice choice);

  /// The same in two steps, for a caller that has something to do between them.
  void save(const std::vector<Region>& regions, KeptChoice choice);
  void remove_if_whole() const;

  /// Whether an earlier copy is being put back.
  bool restores() const { return restores_; }
  const Path& path() const { return path_; }

 private:
  std::string witness() const;
  bool shows_sign_of_cut(const std::vector<Region>& regions) const;
  bool is_explained_by_cut(const std::vector<Region>& saved, const std::vector<Region>& regions) const;

  Uploader& uploader_;
  bool is_used_;
  Path path_;
  bool restores_ = false;
};

}  // namespace panelc
