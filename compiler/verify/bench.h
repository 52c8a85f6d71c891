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
  Bench(const Project& project, const Simulator& installed, bool records);

  /// Shows the screen, each widget's example, every variant and extreme values, and fills in what the
  /// simulator made of it. Throws InternalError.
  void check(BuiltScreen& screen, const Painter& painter, Diagnostics& found);

 private:
  [[noreturn]] void fail(const std::string& problem) const;
  Image upright() const;
  Duration play(const Stream& stream);
  void update(size_t index, const Stream& stream);
  Stream expect(size_t index, const Example& example);
  void record_steps();
  Stream show_variant(size_t index, int variant);
  void show_example(size_t index);
  void play_example(size_t index, const Stream& stream);
  void go_round(size_t index, Image before);
  void try_extremes(size_t index);
  void note_if_slow(const BuiltWidget& built, Diagnostics& found) const;

  const Backend& backend_;
  int edition_;
  bool records_;
  std::unique_ptr<Simulator> module_;
  std::optional<VirtualHost> host_;
  std::set<std::string> start_guesses_;

  // Of the screen that is being checked.
  BuiltScreen* screen_ = nullptr;
  const Painter* painter_ = nullptr;
  std::optional<HostFirmware> firmware_;
  bool comparable_ = true;  ///< Whether we know how the panel must look.
  ShownVariants shown_;
  std::vector<Marks> drawn_;  ///< For each widget, what the runtime has last drawn.
  Image stepped_;             ///< The picture that the recorded steps add up to.
};

}  // namespace panelc
