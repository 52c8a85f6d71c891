// panelc build and panelc check: the same compilation, with and without its files.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/building.h"
#include "compiler/output/names/name_clashes.h"
#include "compiler/output/outputs.h"

namespace panelc {
namespace {

constexpr std::string_view kRenameProject = "give the description another 'name'";

int build(Arguments& arguments) {
  const Path folder = arguments.required("output");
  SearchCache cache = load_cache(folder);
  InputFiles inputs;
  const Project project = compile_from(arguments, cache, inputs, true);
  std::vector<OutputFile> files = output_files(project, folder);
  const Path header = folder / (project.bundle.name + ".h");
  report(find_name_clashes({&*std::ranges::find(files, header, &OutputFile::path), 1}, kRenameProject));
  if (arguments.flag("depfile")) {
    const Path target = arguments.text("depfile_target", header.utf8());
    const std::string path = arguments.text("depfile");
    files.push_back({path, to_bytes(depfile(target, inputs, path + ".links"))});
  }
  write_build(project, cache, folder, files);
  summarize(project);
  say(fmt::format("wrote {0}.panel, {0}.h and index.html in {1}", project.bundle.name, folder.utf8()));
  return 0;
}

int check(Arguments& arguments) {
  SearchCache cache;
  InputFiles inputs;
  const Project project = compile_from(arguments, cache, inputs, false);
  // Two names that clash in C show up only here.
  const OutputFile header{"-", to_bytes(c_header(project))};
  report(find_name_clashes({&header, 1}, kRenameProject));
  say(fmt::format("{} is good for {}: {}, {}", arguments.operands()[0], project.bundle.device.name,
                  counted(count_of(project.description->screens), "screen"),
                  counted(count_of(project.warnings), "warning")));
  return 0;
}

Options build_flags() {
  return Options{{"output", "DIR", "where the files go"}} + compile_options() +
         Options{{"depfile", "FILE", "list every input for Make or Ninja"},
                 {"depfile_target", "FILE", "the target of that rule (default: DIR/NAME.h)"}};
}

}  // namespace

Verb build_verb() {
  return {.name = "build",
          .summary = "compile a description into a bundle, C headers and previews",
          .usage = "FILE.yaml -o DIR [OPTIONS]",
          .example = "thermostat.yaml -o out",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = build_flags(),
          .run = build};
}

Verb check_verb() {
  return {.name = "check",
          .summary = "find the mistakes in a description, and write nothing",
          .usage = "FILE.yaml [OPTIONS]",
          .example = "thermostat.yaml --strict",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = compile_options(),
          .run = check};
}

}  // namespace panelc
