#include "backends/device/built_in_files.h"

#include "core/base/embedded.h"
#include "core/text/strings.h"

namespace panelc {

std::span<const EmbeddedFile> family_files();

namespace {

/// Nothing for a file that is not FAMILY/models/NAME.yaml. Many models may be sorted into subfolders.
std::optional<std::string_view> model_name(const EmbeddedFile& file) {
  constexpr std::string_view kExtension = ".yaml";
  const auto steps = split(file.name, '/');
  if (steps.size() < 3 || steps[1] != "models" || !steps.back().ends_with(kExtension)) return std::nullopt;
  return steps.back().substr(0, steps.back().size() - kExtension.size());
}

Node parse_built_in(std::string_view name, std::string_view content) {
  return parse_yaml(
      std::make_shared<Source>(Source{fmt::format("built-in {}.yaml", name), std::string(content)}));
}

}  // namespace

std::string_view built_in_file(std::string_view path) {
  const std::span<const EmbeddedFile> files = family_files();
  if (const EmbeddedFile* const file = find_named(files, path)) return file->content;
  throw InternalError("backends/families/{} is not built in", path);
}

Node built_in_family(std::string_view name) {
  const std::string folder = replace_all(std::string(name), "-", "_");
  return parse_built_in(name, built_in_file(fmt::format("{}/{}.yaml", folder, name)));
}

std::optional<Node> built_in_model(std::string_view name) {
  for (const EmbeddedFile& file : family_files()) {
    if (model_name(file) == name) return parse_built_in(name, file.content);
  }
  return std::nullopt;
}

std::vector<std::string> built_in_model_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : family_files()) {
    if (const auto name = model_name(file)) names.emplace_back(*name);
  }
  return names;
}

}  // namespace panelc
