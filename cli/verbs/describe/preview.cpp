// panelc preview: builds a description, shows it, and with --watch does so again after each save.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/picture.h"
#include "cli/terminal/terminal.h"
#include "cli/verbs/describe/page_server.h"
#include "cli/verbs/shared/building.h"
#include "cli/verbs/shared/connecting.h"
#include "compiler/output/outputs.h"
#include "compiler/output/preview/play.h"
#include "core/platform/clock.h"

namespace panelc {
namespace {

using namespace std::chrono_literals;

/// Changes when any of the files is saved, made or removed.
std::vector<std::optional<FileStamp>> stamps_of(const InputFiles& inputs) {
  std::vector<std::optional<FileStamp>> stamps;
  for (const Path& path : inputs) stamps.push_back(stamp_of(path));
  return stamps;
}

/// Returns at once if a file was saved since `started`, while the build was reading it.
void wait_for_save(const InputFiles& inputs, FileTime started, const std::atomic<bool>& stop,
                   PageServer* server) {
  // The clock that stamps files runs a few milliseconds behind.
  const bool saved_meanwhile = std::ranges::any_of(inputs, [&](const Path& path) {
    const std::optional<FileStamp> stamp = stamp_of(path);
    return stamp && stamp->saved >= started - 10ms && stamp->saved <= file_time_now();
  });
  const auto before = stamps_of(inputs);
  while (!stop && !saved_meanwhile && stamps_of(inputs) == before) {
    if (server) {
      server->serve_for(40ms);
    } else {
      sleep_for(40ms);
    }
  }
  // Editors save in several steps.
  sleep_for(20ms);
}

/// A stored screen's stream stays the same when its content changes, so its pictures count too.
struct ScreenContent {
  Bytes sent;
  std::vector<PackedImage> pictures;  ///< One for each language.

  bool operator==(const ScreenContent&) const = default;
};

ScreenContent content_of(const Project& project, const NamedStream& screen) {
  ScreenContent content{sent_bytes(screen.stream)};
  for (const BuiltScreen& built : project.screens) {
    if (built.name == screen.name) content.pictures.push_back(built.preview);
  }
  return content;
}

/// A terminal has no transparency, so the corners of a round panel are covered in grey.
Image within_bezel(Image picture, const Device& device) {
  constexpr Rgb kBezel{64, 64, 64};
  for_each_point(picture.bounds(), [&](int x, int y) {
    if (!device.has_glass_at({x, y})) picture.at(x, y) = kBezel;
  });
  return picture;
}

class Previewer {
 public:
  explicit Previewer(Arguments& arguments)
      : arguments_(arguments),
        watching_(arguments.flag("watch")),
        port_(arguments.text("port")),
        port_options_(read_port_options(arguments)),
        folder_(arguments.flag("output") ? Path(arguments.text("output"))
                                         : Path(arguments.operands()[0]).parent_path() / "preview"),
        writes_page_(watching_ || arguments.flag("output") || !arguments.flag("terminal")),
        cache_(load_cache(folder_)) {}

  void build() {
    inputs_.clear();
    // The page can still be played while the description has a mistake.
    project_ = std::make_unique<Project>(compile_from(arguments_, cache_, inputs_, writes_page_));
    const Project& project = *project_;
    if (writes_page_) {
      const std::vector<OutputFile> files = output_files(project, folder_, watching_);
      write_build(project, cache_, folder_, files);
      version_ = ContentKey()
                     .add(std::ranges::find(files, folder_ / "index.html", &OutputFile::path)->content)
                     .digest();
      if (watching_) write_status("");
    }
    const std::string chosen = arguments_.text("screen");
    if (!chosen.empty()) find_screen(project.bundle, chosen);
    if (arguments_.flag("terminal")) draw_in_terminal(project, chosen);
    if (writes_page_) say("open file://" + absolute(folder_ / "index.html").lexically_normal().utf8());
    if (!port_.text().empty() && !project.bundle.screens.empty()) draw_on_module(project, chosen);
  }

  int watch() {
    const std::atomic<bool>& stop = catch_interrupts();
    start_server();
    while (!stop) {
      const FileTime started = file_time_now();
      try {
        build();
      } catch (const Error& error) {
        if (error.failure() == Failure::kUsage) throw;
        show_failure(error);
      }
      wait_for_save(inputs_, started, stop, server_.get());
    }
    return static_cast<int>(Failure::kInterrupted);
  }

 private:
  void start_server() {
    try {
      server_ = std::make_unique<PageServer>([this](std::string_view request) {
        if (!project_) throw InputError("there has been no good build yet; mend the description");
        return answer_play(*project_, request);
      });
    } catch (const InputError& error) {
      report({{Severity::kNote, {}, fmt::format("the page cannot be played, as {}", error.what())}});
    }
  }

  void write_status(const std::string& errors) const {
    const std::string status = preview_status(version_, errors, server_ ? server_->address() : "");
    write_files({{folder_ / "status.js", to_bytes(status)}});
  }

  void show_failure(const Error& error) const {
    report(error.diagnostics());
    std::string text;
    for (const Diagnostic& diagnostic : error.diagnostics()) text += to_string(diagnostic);
    if (version_.empty()) write_files({{folder_ / "index.html", to_bytes(waiting_page())}});
    write_status(text);
  }

  void draw_in_terminal(const Project& project, const std::string& chosen) const {
    if (watching_ && output_is_terminal()) {
      clear_terminal();
      report(project.warnings);
    }
    for (const BuiltScreen& screen : project.screens) {
      if (chosen.empty() || screen.name == chosen) {
        print(file_stem(project, screen) + '\n' +
              terminal_picture(within_bezel(screen.preview.unpacked(), project.bundle.device)));
      }
    }
  }

  /// The first that the last save changed.
  std::string changed_screen(const Project& project) {
    for (const NamedStream& screen : project.bundle.screens) {
      if (shown_[screen.name] != content_of(project, screen)) return screen.name;
    }
    return project.bundle.screens.front().name;
  }

  /// Memory is written only when it changes.
  void draw_on_module(const Project& project, const std::string& chosen) {
    const Bundle& bundle = project.bundle;
    const std::string name = chosen.empty() ? changed_screen(project) : chosen;
    const NamedStream& screen = find_screen(bundle, name);
    with_session(port_, bundle.device, bundle.settings, port_options_, [&](Session& session) {
      if (bundle.regions != uploaded_) {
        with_uploader(port_, session, {.pacing = Pacing::kXon},
                      [&](Uploader& uploader) { uploader.write(bundle.regions, bundle.settings); });
      }
      uploaded_ = bundle.regions;
      show_screen(session, bundle, screen);
    });
    for (const NamedStream& each : bundle.screens) shown_[each.name] = content_of(project, each);
    say(fmt::format("showing {} on {}", screen.name, port_.text()));
  }

  Arguments& arguments_;
  bool watching_;
  PortName port_;
  PortOptions port_options_;
  Path folder_;
  bool writes_page_;
  SearchCache cache_;
  InputFiles inputs_;
  std::unique_ptr<Project> project_;
  std::unique_ptr<PageServer> server_;
  std::string version_;
  std::vector<Region> uploaded_;
  std::map<std::string, ScreenContent> shown_;
};

int preview(Arguments& arguments) {
  Previewer previewer(arguments);
  if (arguments.flag("watch")) return previewer.watch();
  previewer.build();
  return 0;
}

Options preview_flags() {
  return Options{{"output", "DIR", "where the page goes (default: preview/ beside the description)"},
                 {"watch", "", "rebuild on each save; the open page follows, and its widgets can be played"},
                 {"terminal", "", "draw the screens here"},
                 {"screen", "NAME", "the one to draw in the terminal or on the module"}} +
         compile_options() + port_options();
}

}  // namespace

Verb preview_verb() {
  return {.name = "preview",
          .summary = "show a description's screens in a page, in the terminal or on a module",
          .usage = "FILE.yaml [OPTIONS]",
          .example = "thermostat.yaml --watch",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = preview_flags(),
          .run = preview};
}

}  // namespace panelc
