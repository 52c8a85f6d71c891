// panelc splash: a bundle with only a start screen, compiled from a description of one picture.

#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/converting.h"
#include "compiler/compile.h"
#include "compiler/description/start_screen.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

std::string describe_fit(const BuiltScreen& screen, bool has_preview) {
  const auto psnr = screen.psnr();
  if (!psnr) return "exact";
  return fmt::format("not exact: fitted at {:.1f} dB PSNR{}", *psnr,
                     has_preview ? "" : "; see it with --preview");
}

int splash(Arguments& arguments) {
  const Path input = arguments.operands()[0];
  const Path output = arguments.required("output");
  for (const Path& path : {output, Path(arguments.text("preview"))}) refuse_overwriting(input, path);
  const Device device = arguments.device();
  const ImageSource picture{location_of(input), input, arguments.with_keys(read_picture_options),
                            arguments.integer("max_bytes", 32, 1 << 24)};

  SearchCache cache;
  InputFiles inputs;
  Diagnostics diagnostics;
  const std::string name = c_identifier(name_after(input, output));
  const Project project = compile(describe_start_screen(name, device, picture), {.record_steps = false},
                                  cache, inputs, diagnostics);
  report(project.warnings);

  const BuiltScreen& screen = project.screens.front();
  std::vector<OutputFile> files{{output, write_bundle(project.bundle)}};
  if (arguments.flag("preview")) files.push_back({arguments.text("preview"), encode_png(screen.preview)});
  deliver(std::move(files));
  say(fmt::format("{}: a start screen of {} bytes out of {}, {}", output.utf8(), screen.show.stored_bytes,
                  project.backend->programmer().storage().start_screen->size,
                  describe_fit(screen, arguments.flag("preview"))));
  return 0;
}

Options splash_flags() {
  return Options{{"output", "FILE", "the bundle"},
                 {"preview", "FILE", "a PNG of what the module will show"},
                 {"max_bytes", "N", "take no more than this"}} +
         device_options() + picture_option_specs();
}

}  // namespace

Verb splash_verb() {
  return {.name = "splash",
          .summary = "make a picture a module's start screen, as well as it fits",
          .usage = "FILE --device NAME -o OUT.panel [OPTIONS]",
          .example = "logo.png --device digole-color-160x128 -o logo.panel --preview logo-preview.png",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = splash_flags(),
          .run = splash};
}

}  // namespace panelc
