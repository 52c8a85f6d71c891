#include "cli/verbs/shared/building.h"

#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "compiler/output/outputs.h"

namespace panelc {
namespace {

constexpr std::string_view kCacheName = ".cache";

/// The rows of screens leave out their widgets and the fonts, which can be far larger.
std::string totals(const Project& project) {
  const FirmwareBytes firmware = firmware_bytes(project);
  std::string text = fmt::format("total in firmware: {} of data", counted(firmware.shown, "byte"));
  if (module_bytes(project) > 0) {
    text += fmt::format(", and {} more if it calls install and check", firmware.install);
  }
  return text + fmt::format("\ntotal in the module: {}", counted(module_bytes(project), "byte"));
}

std::string remark_on(const BuiltScreen& screen) {
  if (const auto psnr = screen.psnr()) {
    return fmt::format("not exact: fitted to its budget at {:.1f} dB PSNR", *psnr);
  }
  return screen.smooth_bytes ? fmt::format("{:+} bytes for smooth edges", *screen.smooth_bytes) : "";
}

}  // namespace

Options compile_options() {
  return device_options() + Options{{"optimize", "GOAL", "size (default), time or none"},
                                    {"define", "NAME=VALUE", "set a variable of the description", true},
                                    {"strict", "", "treat warnings as errors"}};
}

Project compile_from(Arguments& arguments, SearchCache& cache, InputFiles& inputs, bool record_steps) {
  const CompileOptions options{
      arguments.get("optimize", [](const Value& value) { return value.choice(kGoals); })
          .value_or(Goal::kSize),
      arguments.flag("strict"), record_steps};
  const DescriptionOverrides overrides{arguments.text("device"), arguments.text("firmware"),
                                       arguments.pairs("define")};
  Diagnostics diagnostics;
  Project project = compile(read_description(arguments.operands()[0], overrides, inputs, diagnostics),
                            options, cache, inputs, diagnostics);
  report(project.notes);
  report(project.warnings);
  return project;
}

SearchCache load_cache(const Path& folder) {
  Bytes saved;
  if (entry_kind(folder / kCacheName) == EntryKind::kFile) {
    Diagnostics().attempt({}, [&] { saved = read_file(folder / kCacheName); });
  }
  return SearchCache(saved);
}

void write_build(const Project& project, const SearchCache& cache, const Path& folder,
                 const std::vector<OutputFile>& files) {
  for (const Path& place : {folder, folder / "screens"}) remove_abandoned_files(place);
  write_files(files);
  for (const Path& path : stale_outputs(project, folder)) remove_file(path);
  Diagnostics().attempt({}, [&] { write_files({{folder / kCacheName, cache.save()}}); });
}

void summarize(const Project& project) {
  // About one terminal-full. A screen that lost quality is always shown.
  constexpr size_t kMostRows = 24;
  TableRows rows{{"screen", "sent", "time", "stored", "plain", "plain time", ""}};
  for (const BuiltScreen& screen : project.screens) {
    const auto psnr = screen.psnr();
    if (rows.size() > kMostRows && !psnr) continue;
    rows.push_back({file_stem(project, screen), std::to_string(sent_bytes(screen.show.stream).size()),
                    format_duration(screen.draw_time),
                    screen.show.stored_bytes > 0 ? std::to_string(screen.show.stored_bytes) : "-",
                    std::to_string(sent_bytes(screen.plain).size()),
                    format_duration(project.backend->time_of(screen.plain)), remark_on(screen)});
  }
  if (rows.size() > 1) say(table(rows, {1, 2, 3, 4, 5}));
  if (rows.size() <= project.screens.size()) {
    say(fmt::format("and {} more in report.json", project.screens.size() + 1 - rows.size()));
  }
  say(totals(project));
  name_guesses(project.bundle);
}

void name_guesses(const Bundle& bundle) {
  if (bundle.guesses.empty()) return;
  say("rests on guesses that 'panelc testcard' can settle: " + join(bundle.guesses, ", "));
}

}  // namespace panelc
