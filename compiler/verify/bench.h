// A simulated module with a host, on which screens are shown and compared with what they should look like.
#pragma once

#include <set>

#include "backends/simulation/virtual_host.h"
#include "compiler/firmware/host_firmware.h"
#include "compiler/lower/painters/painter.h"
#include "compiler/result/project.h"

namespace panelc {

/// No panel has more than six bits a channel, so only those are compared.
std::optional<Point> first_difference(const Image& a, const Image& b);

/// The user's own commands, after which nothing is known of the panel. Null if there are none.
const Mark* first_raw(const Scene& scene);

class Bench {
 public:
  /// Starts a module that has the memories of `installed`. With `records`, it keeps the steps and the movies
  /// for the preview page.
  Bench(Project& project, const std::vector<std::unique_ptr<Painter>>& painters, const Simulator& installed,
        bool records);

  /// Shows the screen, each widget's example, every variant and extreme values, and each popup over it. Fills
  /// in what the simulator made of the screen, and of the popups whose first screen it is. Throws
  /// InternalError.
  void check(int index, Diagnostics& found);

 private:
  /// The screen that is being checked, or the popup over it.
  struct Subject {
    BuiltScreen& screen;
    const Painter& painter;
    HostFirmware firmware;
    ShownVariants shown;
    std::vector<Marks> drawn;  ///< For each widget, what the runtime has last drawn.
    bool is_reported = true;   ///< Whether this check is the one that gives its figures.
  };

  Subject subject(int index) const;
  void check_popup(int overlay, Diagnostics& found);
  void show_examples(Subject& on);
  void try_everything(Subject& on, Diagnostics& found);
  void note_guesses(Subject& on, Diagnostics& found);
  [[noreturn]] void fail(const std::string& problem) const;
  Image upright() const;
  Duration play(const Stream& stream);
  void update(Subject& on, size_t index, const Stream& stream);
  void record_steps();
  static Stream show_variant(Subject& on, size_t index, int variant);
  void reveal(Subject& on, size_t index);
  void show_example(Subject& on, size_t index);
  void play_example(Subject& on, size_t index, const Stream& stream);
  void go_round(Subject& on, size_t index, Image before);
  void try_extremes(Subject& on, size_t index);
  static Stream expect(Subject& on, size_t index, const Example& example);
  void note_if_slow(const BuiltWidget& built, Diagnostics& found) const;

  Project& project_;
  const std::vector<std::unique_ptr<Painter>>& painters_;
  const Backend& backend_;
  bool records_;
  std::unique_ptr<Simulator> module_;
  std::optional<VirtualHost> host_;
  std::set<std::string> start_guesses_;

  // Of the screen that is being checked.
  std::optional<Subject> screen_;
  std::optional<Subject> popup_;
  bool comparable_ = true;  ///< Whether we know how the panel must look.
  Image stepped_;           ///< The picture that the recorded steps add up to.
};

}  // namespace panelc
