#include "backends/device/catalogue.h"

#include "backends/families/registry.h"
#include "core/base/embedded.h"

namespace panelc {

std::span<const EmbeddedFile> model_files();
std::span<const EmbeddedFile> family_files();

namespace {

constexpr int kDeviceFileVersion = 1;
constexpr int kLongestChain = 8;

std::optional<Node> parse_embedded(std::span<const EmbeddedFile> files, const std::string& name) {
  const EmbeddedFile* const file = find_named(files, name + ".yaml");
  if (!file) return std::nullopt;
  return parse_yaml(
      std::make_shared<Source>(Source{"built-in " + name + ".yaml", std::string(file->content)}));
}

Node read_user_file(const Path& path, FoundDevice& found) {
  found.files.push_back(path);
  Diagnostics diagnostics;
  Node file = parse_yaml(read_text_file(path, diagnostics));
  const Value root(&file, "device file", diagnostics);
  root.entries();
  const Value version(file.find("panelc"), "panelc", diagnostics);
  if (version.integer(1, INT32_MAX) > kDeviceFileVersion) {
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

Node resolve(const std::string& name, const Path& base, FoundDevice& found) {
  std::optional<Node> own = parse_embedded(model_files(), name);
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
  std::vector<std::string> names;
  for (const EmbeddedFile& file : model_files()) names.push_back(Path(file.name).stem().utf8());
  std::ranges::sort(names);
  return names;
}

FoundDevice find_device(const std::string& name, const Path& base, const Node& overrides) {
  FoundDevice found;
  found.device = device_from_definition(merged(resolve(name, base, found), overrides));
  return found;
}

Device device_from_definition(const Node& definition) {
  const Node* const name = definition.find("family");
  const std::span<const Family> known = families();
  const Family* const family = name ? find_named(known, name->text) : nullptr;
  if (!family) {
    throw InputError(name ? name->location : definition.location, "unknown family '{}'; {}",
                     name ? name->text : "", suggest(name ? name->text : "", names_in(known)));
  }
  Device device = read_device(merged(parse_embedded(family_files(), name->text).value(), definition));
  device.definition = definition;
  try {
    family->check(device);
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), definition.location);
  }
  return device;
}

}  // namespace panelc
