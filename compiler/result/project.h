// A compiled description: all that the output files are written from. compile() makes one.
#pragma once

#include "backends/bundle/bundle.h"
#include "compiler/firmware/built_widget.h"
#include "compiler/lower/font_plan.h"
#include "compiler/lower/lowering_context.h"
#include "compiler/result/change.h"
#include "compiler/result/packed_image.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// A widget going round its variants.
struct Movie {
  std::string widget;
  std::vector<Change> changes;
};

/// A screen in one language. The figures of a popup are for opening it over the first screen that it can.
struct BuiltScreen {
  std::string name;
  std::string language;
  std::shared_ptr<const Scene> scene;
  Clip show;
  std::vector<BuiltWidget> widgets;
  Composition composition;
  Stream plain;  ///< The screen sent live and unoptimised, for comparison.

  /// How many more bytes it takes to draw than it would with hard edges, if it has smooth ones.
  std::optional<int> smooth_bytes;

  // What the simulator made of it.
  Stream trace;  ///< `show`, and then the widgets' examples.
  PackedImage preview;
  Duration draw_time{};
  std::vector<std::string> guesses;
  std::vector<Change> steps;
  std::vector<Movie> movies;

  /// The worst of its pictures that lost something to a budget.
  std::optional<double> psnr() const;

  /// Whether it has text in a font of the module's, whose real glyphs we do not have.
  bool has_approximate_text() const;
};

struct Project {
  // The rest refers to these three.
  std::unique_ptr<Description> description;
  std::unique_ptr<Backend> backend;
  std::unique_ptr<Library> library;

  Goal goal = Goal::kSize;
  Bundle bundle;
  std::vector<BuiltScreen> screens;  ///< By screen, then by language.
  std::vector<StoredFont> fonts;
  Stream install;
  std::vector<Diagnostic> notes;
  std::vector<Diagnostic> warnings;

  /// Whether `screens[index]` shows after power-up. That is in the first language.
  bool is_start_screen(int index) const {
    return index % languages().size() == 0 && screens[index].name == description->start_screen.name;
  }

  /// The bytes of RAM that the widgets of any one screen take, apart from popups.
  int widest_screen_states() const;
  bool has_popups() const;

  /// The first screen over which a popup can open.
  const BuiltScreen& first_beneath(const BuiltScreen& popup) const;

  const std::vector<std::string>& languages() const { return description->translations.languages; }
};

}  // namespace panelc
