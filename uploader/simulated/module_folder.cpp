#include "uploader/simulated/module_folder.h"

#include "assets/stb.h"
#include "backends/device/catalogue.h"
#include "backends/protocol/backend.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc {
namespace {

void save_boot_picture(const Path& folder, const Simulator& module) {
  const std::unique_ptr<Simulator> twin = make_simulator(module.device());
  twin->memories = module.memories;
  twin->power_on();
  write_files({{folder / "boot.png", encode_png(twin->screen())}});
}

/// A base class, so that the module is made before the link that refers to it.
struct OwnedModule {
  std::unique_ptr<Simulator> module;
};

/// Keeps what was done to the module even when an upload fails, as a real one would.
class FolderLink : private OwnedModule, public SimulatedLink {
 public:
  FolderLink(Path folder, const Device& device, LinkKind kind)
      : OwnedModule{load_module(folder, device)}, SimulatedLink(*module, kind), folder_(std::move(folder)) {}

  std::vector<std::string> close() override {
    std::vector<std::string> remarks = SimulatedLink::close();
    if (folder_.empty()) return remarks;
    save_module(folder_, *module);
    save_boot_picture(folder_, *module);
    return remarks;
  }

 private:
  Path folder_;
};

}  // namespace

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

std::unique_ptr<Link> open_folder_link(const Path& folder, const Device& device, LinkKind kind) {
  return std::make_unique<FolderLink>(folder, device, kind);
}

}  // namespace panelc
