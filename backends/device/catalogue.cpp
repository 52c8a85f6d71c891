#include "backends/device/catalogue.h"

#include "backends/device/built_in_files.h"

namespace panelc {
namespace {

constexpr int kDeviceFileVersion = 1;
constexpr int kLongestChain = 8;

Node read_user_file(const Path& path, FoundDevice& found) {
  found.files.push_back(path);
  Diagnostics diagnostics;
  Node file = parse_yaml(read_text_file(path, diagnostics));
  const Value root(&file, "device file", diagnostics);
  root.entries();
  const Value version = KeyReader(root, device_keys())["panelc"];
  if (version.integer() > kDeviceFileVersion) {
    version.error("this device file is for a newer panelc; upgrade panelc");
  }
  if (file.kind == Node::Kind::kMap && !file.find("extends") && !file.find("family")) {
    root.error(
        "a device file needs 'extends'; name the nearest of 'panelc devices', as in 'extends: ssd1331'");
  }
  diagnostics.throw_if_failed();
  std::ranges::copy(diagnostics.all(), std::back_inserter(found.warnings));
  return file;
}

/// The keys of a device, laid over those of all that it extends.
Node resolve(const std::string& name, const Path& base, FoundDevice& found) {
  std::optional<Node> own = built_in_model(name);
  const Path path = base / replace_all(name, "\\", "/");
  const bool built_in = own.has_value();
  if (!built_in) {
    if (!path.has_extension() && name.find('/') == std::string::npos) {
      throw InputError("unknown device '{}'; {}", name, suggest(name, catalogue_names()));
    }
    if (count_of(found.files) == kLongestChain) {
      throw InputError("device files extend one another in a circle, or more than {} deep; break the chain",
                       kLongestChain);
    }
    own = read_user_file(path, found);
  }
  if (!own->find("name")) own->set("name", Node::scalar(built_in ? name : path.stem().utf8(), own->location));

  Node parent = Node::map();
  Diagnostics diagnostics;
  const Value extends(own->find("extends"), "extends", diagnostics);
  extends.parsed(
      [&](const std::string& other) { return parent = resolve(other, path.parent_path(), found); });
  diagnostics.throw_if_failed();
  own->take("extends");
  own->take("panelc");
  return merged(std::move(parent), *own);
}

}  // namespace

std::vector<std::string> catalogue_names() {
  std::vector<std::string> names = built_in_model_names();
  std::ranges::sort(names);
  return names;
}

FoundDevice find_device(const std::string& name, const Path& base, const Node& overrides) {
  FoundDevice found;
  found.device = read_device(merged(resolve(name, base, found), overrides));
  return found;
}

}  // namespace panelc
