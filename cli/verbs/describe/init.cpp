// panelc init: a first description, from the starter that suits the device.

#include "backends/protocol/backend.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "compiler/output/manual/generated_pages.h"
#include "core/base/embedded.h"
#include "core/text/c_source.h"

namespace panelc {

std::span<const EmbeddedFile> starter_files();

namespace {

bool is_bare_color_panel(const Device& device) {
  return !is_mono(device.format()) && Backend(device).emitter().is_bare();
}

std::string_view starter_for(const Device& device) {
  // Lower displays get the starters that have only two rows, or one.
  constexpr int kLeastGraphicHeight = 48;
  constexpr int kLeastTwoRowHeight = 32;
  const std::span<const EmbeddedFile> starters = starter_files();
  if (device.cells) return find_named(starters, "cells.yaml")->content;
  if (device.size.height < kLeastTwoRowHeight) return find_named(starters, "strip.yaml")->content;
  if (device.size.height < kLeastGraphicHeight) return find_named(starters, "low.yaml")->content;
  if (is_bare_color_panel(device)) return find_named(starters, "color.yaml")->content;
  return find_named(starters, "graphic.yaml")->content;
}

/// After the folder, however that was spelt.
std::string project_name(const Path& folder) {
  // Going in and out again drops a trailing slash or dot.
  const Path own_name = resolved(absolute(folder) / "x").parent_path().filename();
  const std::string name = c_identifier(own_name.utf8()).substr(0, 40);
  // That one would clash with the runtime's own names.
  return to_lower(name) == "panelc" ? "screens" : name;
}

/// What follows "device:" in the description.
std::string device_reference(const Arguments& arguments, const Device& device, const Path& folder) {
  std::string text = arguments.text("device");
  const bool is_file = text != device.name;
  if (is_file) text = to_yaml(Node::scalar(relative(text, absolute(folder)).utf8(), {}));
  if (arguments.flag("firmware")) text += "\nfirmware: " + device.firmware;
  return text;
}

int init(Arguments& arguments) {
  const Path folder = arguments.operands()[0];
  const Device device = arguments.device();
  const std::string name = project_name(folder);
  const Path path = folder / (name + ".yaml");
  if (exists(path)) throw InputError(location_of(path), "this file exists already; choose another folder");

  // About six lines of text fill the panel's shorter side.
  const int font_size = std::max(8, std::min(device.size.width, device.size.height) / 7);
  std::string text = replace_all(std::string(starter_for(device)), "@SIZE@", std::to_string(font_size));
  text = replace_all(text, "@NAME@", name);
  text = replace_all(text, "@DEVICE@", device_reference(arguments, device, folder));
  write_files({{path, to_bytes(text)}, {folder / "panelc.schema.json", to_bytes(description_schema())}});
  say(fmt::format("wrote {0}. Next:\n  panelc preview {0} --watch\n  panelc build {0} -o {1}", path.utf8(),
                  (folder / "out").utf8()));
  return 0;
}

}  // namespace

Verb init_verb() {
  return {.name = "init",
          .summary = "start a project that builds at once",
          .usage = "DIR --device NAME",
          .example = "hello --device ssd1331",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = device_options(),
          .run = init};
}

}  // namespace panelc
