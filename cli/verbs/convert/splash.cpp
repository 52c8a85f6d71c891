// panelc splash: a start screen, compiled from a description of one picture, as a bundle or a C header.

#include "assets/stb.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/building.h"
#include "cli/verbs/shared/converting.h"
#include "compiler/compile.h"
#include "compiler/description/start_screen.h"
#include "compiler/output/names/name_clashes.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

std::string describe_fit(const BuiltScreen& screen, bool has_preview) {
  const auto psnr = screen.psnr();
  if (!psnr) return "exact";
  return fmt::format("not exact: fitted at {:.1f} dB PSNR{}", *psnr,
                     has_preview ? "" : "; see it with --preview");
}

enum class SplashFile { kBundle, kHeader, kPng };

SplashFile splash_file(Arguments& arguments, const Path& output) {
  if (to_lower(output.extension()) == ".panel") return SplashFile::kBundle;
  switch (kind_of(arguments, output)) {
    case FileKind::kHeader: return SplashFile::kHeader;
    case FileKind::kPng: return SplashFile::kPng;
    default: return SplashFile::kBundle;
  }
}

void leave_room_for_library(ImageSource& picture, const Device& device) {
  const std::optional<VendorLibrary> library = Backend(device).programmer().vendor_library();
  if (!library) return;
  const int room = library->largest_start_screen;
  picture.max_bytes = std::min(picture.max_bytes.value_or(room), room);
}

/// An array for the start screen, and one for each font that it needs.
std::string vendor_header(const Project& project, const std::string& recipe) {
  const Bundle& bundle = project.bundle;
  const std::vector<FontSlot> slots = project.backend->programmer().storage().font_slots;
  const std::optional<VendorLibrary> library = project.backend->programmer().vendor_library();
  DataHeader start{
      bundle.name,
      {fmt::format("A start screen for {} with firmware {}.", bundle.device.name, bundle.device.firmware),
       "Made with: panelc splash " + recipe}};
  const auto show_call = [&](std::string_view pattern, const std::string& name, int64_t slot) {
    start.comment.push_back("  " + fmt::format(fmt::runtime(pattern), to_upper(name) + "_SIZE", name, slot));
  };
  if (library) start.comment.push_back(fmt::format("Store it once, with {}:", library->name));
  std::string fonts;
  for (const Region& region : bundle.regions) {
    if (region.role == Role::kStartScreen) {
      start.data = region.bytes;
      continue;
    }
    const auto address_of = [](const FontSlot& slot) { return slot.area.address; };
    const auto slot = std::ranges::find(slots, region.address, address_of) - slots.begin();
    const std::string name = fmt::format("{}_font{}", bundle.name, slot);
    if (library) show_call(library->store_font, name, slot);
    fonts +=
        '\n' +
        to_c({name, {fmt::format("What {} needs in font slot {}.", bundle.name, slot)}, {}, region.bytes});
  }
  if (library) show_call(library->store_start_screen, bundle.name, 0);
  return to_c(start) + fonts;
}

/// " and 14260 in 4 font slots"
std::string describe_fonts(const Bundle& bundle, int allowed) {
  int slots = 0;
  size_t bytes = 0;
  for (const Region& region : bundle.regions) {
    if (region.role != Role::kFont) continue;
    ++slots;
    bytes += region.bytes.size();
  }
  if (slots > 0) return fmt::format(" and {} in {}", bytes, counted(slots, "font slot"));
  return allowed > 0 ? " (font slots would not improve it)" : "";
}

int splash(Arguments& arguments) {
  const Path input = arguments.operands()[0];
  const Path output = arguments.required("output");
  for (const Path& path : {output, Path(arguments.text("preview"))}) refuse_overwriting(input, path);
  const Device device = arguments.device();
  const SplashFile kind = splash_file(arguments, output);
  const int font_slots = arguments.integer("font_slots", 0, 4).value_or(0);
  ImageSource picture{location_of(input), input, arguments.with_keys(read_picture_options),
                      arguments.integer("max_bytes", 32, 1 << 24)};
  if (kind == SplashFile::kHeader) leave_room_for_library(picture, device);

  SearchCache cache;
  InputFiles inputs;
  Diagnostics diagnostics;
  const std::string name = c_identifier(name_after(input, output));
  const Project project = compile(describe_start_screen(name, device, picture, font_slots),
                                  {.record_steps = false}, cache, inputs, diagnostics);
  report(project.warnings);

  const BuiltScreen& screen = project.screens.front();
  std::vector<OutputFile> files;
  switch (kind) {
    case SplashFile::kBundle: files.push_back({output, write_bundle(project.bundle)}); break;
    case SplashFile::kPng: files.push_back({output, encode_png(screen.preview.unpacked())}); break;
    case SplashFile::kHeader:
      files.push_back(
          {output, to_bytes(vendor_header(project, input.filename().utf8() + arguments.recipe()))});
      report(find_name_clashes(files, "give the file another name"));
      break;
  }
  if (arguments.flag("preview"))
    files.push_back({arguments.text("preview"), encode_png(screen.preview.unpacked())});
  deliver(std::move(files));
  say(fmt::format("{}: a start screen of {} bytes out of {}{}, {}", output.utf8(), screen.show.stored_bytes,
                  project.backend->programmer().storage().start_screen->size,
                  describe_fonts(project.bundle, font_slots),
                  describe_fit(screen, arguments.flag("preview") || kind == SplashFile::kPng)));
  if (std::ranges::count(project.bundle.regions, Role::kFont, &Region::role) > 0) {
    say("it overwrites the fonts and screens in its slots, and storing any there later spoils it; "
        "to have both, use 'font_slots' in a description");
  }
  name_guesses(project.bundle);
  return 0;
}

Options splash_flags() {
  return Options{
             {"output", "FILE", "the bundle; a .h is for the Digole library instead, and a .png to look at"},
             {"preview", "FILE", "a PNG of what the module will show"},
             {"max_bytes", "N", "take no more than this"},
             {"font_slots", "N", "let the picture use so many of the module's font slots, from the first"}} +
         device_options() + picture_option_specs();
}

}  // namespace

Verb splash_verb() {
  return {.name = "splash",
          .summary = "make a picture a module's start screen, as well as it fits",
          .usage = "FILE --device NAME -o OUT.panel|.h [OPTIONS]",
          .example = "logo.png --device digole-color-160x128 -o logo.panel --preview logo-preview.png",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = splash_flags(),
          .run = splash};
}

}  // namespace panelc
