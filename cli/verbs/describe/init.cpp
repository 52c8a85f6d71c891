#include "backends/protocol/backend.h"
#include "cli/program.h"
#include "cli/terminal/console.h"
#include "compiler/output/outputs.h"
#include "core/base/embedded.h"
#include "core/text/c_source.h"

namespace panelc {

std::span<const EmbeddedFile> starter_files();

namespace {

int init(Arguments& arguments) {
  const Path folder = arguments.operands()[0];
  const Device device = arguments.device();
  std::string name =
      c_identifier(resolved(absolute(folder) / "x").parent_path().filename().utf8()).substr(0, 40);
  if (to_lower(name) == "panelc") name = "screens";
  const Path path = folder / (name + ".yaml");
  if (exists(path)) throw InputError(location_of(path), "this file exists already; choose another folder");

  const std::string given = arguments.text("device");
  const bool is_file = given != device.name;
  const std::string reference =
      is_file ? to_yaml(Node::scalar(relative(given, absolute(folder)).utf8(), {})) : given;
  const std::span<const EmbeddedFile> starters = starter_files();
  std::string text(find_named(starters, device.cells              ? "cells.yaml"
                                        : device.size.height < 48 ? "strip.yaml"
                                                                  : "graphic.yaml")
                       ->content);
  text = replace_all(replace_all(text, "@NAME@", name), "@DEVICE@",
                     reference + (arguments.flag("firmware") ? "\nfirmware: " + device.firmware : ""));
  write_files(
      {{path, to_bytes(text)}, {folder / "panelc.schema.json", to_bytes(resource("panelc.schema.json"))}});
  say(fmt::format("wrote {0}. Next:\n  panelc preview {0} --watch\n  panelc build {0} -o {1}", path.utf8(),
                  (folder / "out").utf8()));
  return 0;
}

}  // namespace

constinit const Verb kInitVerb{.name = "init",
                               .summary = "start a project that builds at once",
                               .usage = "DIR --device NAME",
                               .example = "hello --device ssd1331",
                               .fewest_operands = 1,
                               .most_operands = 1,
                               .options = device_options,
                               .run = init};

}  // namespace panelc
