#include "compiler/output/outputs.h"

#include <set>

#include "assets/stb.h"
#include "core/base/embedded.h"
#include "core/base/parallel.h"
#include "core/stream/trace.h"

namespace panelc {

std::span<const EmbeddedFile> output_resources();

namespace {

std::string trace_heading(const Project& project) {
  return fmt::format("bundle: ../{}.panel", project.bundle.name);
}

/// The corners of a round panel are transparent. They keep their colours, to compare with its memory.
Bytes preview_png(const BuiltScreen& screen, const Device& device) {
  const Image square = screen.preview.unpacked();
  if (!device.round) return encode_png(square);
  RgbaImage disc = square.map(Rgba::opaque);
  for_each_point(disc.bounds(), [&](int x, int y) {
    if (!device.has_glass_at({x, y})) disc.at(x, y).a = 0;
  });
  return encode_png(disc);
}

}  // namespace

std::string_view resource(std::string_view name) {
  const std::span<const EmbeddedFile> files = output_resources();
  return find_named(files, name)->content;
}

int module_bytes(const Project& project) {
  int bytes = 0;
  for (const Region& region : project.bundle.regions) bytes += count_of(region.bytes);
  return bytes;
}

std::string file_stem(const Project& project, const BuiltScreen& screen) {
  return screen.language == project.languages().front() ? screen.name : screen.name + '.' + screen.language;
}

std::vector<OutputFile> output_files(const Project& project, const Path& folder, bool page_follows) {
  std::vector<Bytes> pngs(project.screens.size());
  parallel_for(count_of(pngs),
               [&](int index) { pngs[index] = preview_png(project.screens[index], project.bundle.device); });
  const std::string& name = project.bundle.name;
  std::vector<OutputFile> files{
      {folder / (name + ".panel"), write_bundle(project.bundle)},
      {folder / (name + ".h"), to_bytes(c_header(project))},
      {folder / "panelc.h", to_bytes(runtime_header())},
      {folder / "report.json", to_bytes(report_json(project))},
      {folder / "index.html", to_bytes(preview_page(project, pngs, page_follows))},
      {folder / "start.trace",
       to_bytes(to_trace({Note{"sent once after power-up"}}) + to_trace(project.bundle.start))}};
  for (size_t i = 0; i < pngs.size(); ++i) {
    const std::string stem = file_stem(project, project.screens[i]);
    files.push_back({folder / "screens" / (stem + ".png"), std::move(pngs[i])});
    files.push_back(
        {folder / "screens" / (stem + ".trace"),
         to_bytes(to_trace({Note{trace_heading(project)}}) + to_trace(project.screens[i].trace))});
  }
  return files;
}

std::vector<Path> stale_outputs(const Project& project, const Path& folder) {
  std::set<std::string> current;
  for (const BuiltScreen& screen : project.screens) current.insert(file_stem(project, screen));
  std::vector<Path> stale;
  for (const Path& path : list_folder(folder / "screens")) {
    if (path.extension() != ".trace" || current.contains(path.stem().utf8())) continue;
    // Only what this project wrote: the folder may hold the user's files too.
    if (first_line_of(path) == "# " + trace_heading(project)) {
      stale.insert(stale.end(), {path, path.parent_path() / (path.stem().utf8() + ".png")});
    }
  }
  return stale;
}

}  // namespace panelc
