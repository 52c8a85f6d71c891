#include "uploader/simulated/module_folder.h"

#include "assets/stb.h"
#include "backends/device/catalogue.h"
#include "backends/protocol/backend.h"

namespace panelc {

std::unique_ptr<Simulator> load_module(const Path& folder, const Device& device) {
  const auto has = [&](const std::string& name) { return !folder.empty() && exists(folder / name); };
  std::unique_ptr<Simulator> module =
      make_simulator(has("device.yaml") ? find_device("device.yaml", folder).device : device);
  for (auto& [name, content] : module->memories) {
    if (!has(name + ".bin")) continue;
    Bytes kept = read_file(folder / (name + ".bin"));
    if (kept.size() != content.size()) {
      throw InputError(location_of(folder),
                       "this simulated module has {} bytes of {}, and {} has {}; use another folder",
                       kept.size(), name, device.name, content.size());
    }
    content = std::move(kept);
  }
  module->write_protected = has("write-protect");
  module->power_on();
  return module;
}

void save_module(const Path& folder, const Simulator& module) {
  std::vector<OutputFile> files{{folder / "screen.png", encode_png(module.screen())}};
  if (!module.text().empty()) files.push_back({folder / "screen.txt", to_bytes(module.text())});
  for (const auto& [name, content] : module.memories) {
    if (!content.empty()) files.push_back({folder / (name + ".bin"), content});
  }
  write_files(files);
}

void save_boot_picture(const Path& folder, const Simulator& module) {
  const std::unique_ptr<Simulator> twin = make_simulator(module.device());
  twin->memories = module.memories;
  twin->power_on();
  write_files({{folder / "boot.png", encode_png(twin->screen())}});
}

}  // namespace panelc
