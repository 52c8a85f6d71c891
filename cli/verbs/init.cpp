#include "backends/backend.h"
#include "cli/console.h"
#include "cli/program.h"
#include "compiler/output/outputs.h"
#include "core/c_source.h"
#include "core/embedded.h"

namespace panelc {

std::span<const EmbeddedFile> starter_files();

namespace {

int init(Arguments& arguments) {
  const Path folder = arguments.operands()[0];
  const Device device = arguments.device();
  std::error_code ignored;
  std::string name =
      c_identifier(std::filesystem::weakly_canonical(std::filesystem::absolute(folder) / "x", ignored)
                       .parent_path()
                       .filename()
                       .string())
          .substr(0, 40);
  if (to_lower(name) == "panelc") name = "screens";
  const Path path = folder / (name + ".yaml");
  if (std::filesystem::exists(path, ignored))
    throw InputError(location_of(path), "this file exists already; choose another folder");

  const std::string given = arguments.text("device");
  const bool is_file = given != device.name;
  const std::string reference =
      is_file ? to_yaml(Node::scalar(
                    std::filesystem::relative(given, std::filesystem::absolute(folder)).string(), {}))
              : given;
  const std::span<const EmbeddedFile> starters = starter_files();
  std::string text(find_named(starters, device.cells              ? "cells.yaml"
                                        : device.size.height < 48 ? "strip.yaml"
                                                                  : "graphic.yaml")
                       ->content);
  text = replace_all(
      replace_all(text, "@NAME@", name), "@DEVICE@",
      reference + (arguments.flag("firmware") ? "\nfirmware: " + firmware_name(device.firmware) : ""));
  write_files(
      {{path, to_bytes(text)}, {folder / "panelc.schema.json", to_bytes(resource("panelc.schema.json"))}});
  say(format_text("wrote {0}. Next:\n  panelc preview {0} --watch\n  panelc build {0} -o {1}", path.string(),
                  (folder / "out").string()));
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
