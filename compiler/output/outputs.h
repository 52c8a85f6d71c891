// The files that a build writes. All are pure functions of the project.
#pragma once

#include "compiler/result/project.h"

namespace panelc {

/// NAME.h. Throws InputError if two names would give the same symbol.
std::string c_header(const Project& project);

/// The sizes of the arrays in NAME.h. Equal data counts once.
struct FirmwareBytes {
  int shown = 0;    ///< For starting, screens and widgets.
  int install = 0;  ///< More, if firmware calls NAME_install() and NAME_check().
};

FirmwareBytes firmware_bytes(const Project& project);

/// All that an upload writes, in every memory.
int module_bytes(const Project& project);

/// panelc.h, which is the same for every project.
std::string runtime_header();

/// A file that is built into the program: one of the runtime or of the preview page.
std::string_view resource(std::string_view name);

std::string report_json(const Project& project);

/// index.html. `pngs` go with the screens. With `follows`, the page looks for status.js and reloads when that
/// changes.
std::string preview_page(const Project& project, const std::vector<Bytes>& pngs, bool follows);

/// The status.js that a following page reads. `version` changes with the page, and `errors` is empty after a
/// good build. `address` is where the page can have calls played, if anywhere.
std::string preview_status(const std::string& version, const std::string& errors, const std::string& address);

/// A page that only follows, for when there has been no good build yet.
std::string waiting_page();

/// A rule for Make and Ninja, with a phony one for each input so that deleting it does not stop the build.
/// An input whose name they cannot spell is listed by a link, which this makes in `link_folder`.
std::string depfile(const Path& target, InputFiles inputs, const Path& link_folder);

/// "home", or "home.de" for a language other than the first.
std::string file_stem(const Project& project, const BuiltScreen& screen);

/// Everything, under `folder`.
std::vector<OutputFile> output_files(const Project& project, const Path& folder, bool page_follows = false);

/// The pictures and traces in `folder` that an earlier build wrote for screens that are gone.
std::vector<Path> stale_outputs(const Project& project, const Path& folder);

}  // namespace panelc
