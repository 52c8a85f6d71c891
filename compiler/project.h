// A compiled description: all that the output files are written from.
#pragma once

#include "backends/bundle/bundle.h"
#include "compiler/firmware/part_data.h"

namespace panelc {

/// One thing that firmware can have drawn: a screen, a state or a frame.
struct Clip {
  Stream stream;               ///< What the host sends.
  std::optional<int> address;  ///< Where the commands are, if the module holds them.
  int stored_bytes = 0;
  std::vector<int> further_addresses;  ///< Sets to run after the first, where screens share a picture.
};

struct BuiltPart {
  const Part* source = nullptr;
  PartData data;               ///< Of a field or a bar.
  std::vector<Clip> variants;  ///< Of a state or an animation.
};

/// The pixels that one step or frame changed.
struct Change {
  std::string label;
  Duration delay{};
  Bytes pixels;  ///< As encode_change() writes them.
};

/// A screen in one language.
struct BuiltScreen {
  std::string name;
  std::string language;
  std::shared_ptr<const Scene> scene;
  Clip show;
  std::vector<BuiltPart> parts;
  Stream plain;  ///< The screen sent live and unoptimised, for comparison.

  // What the simulator made of it.
  Stream trace;  ///< `show`, and then the parts' examples.
  Image preview;
  Duration draw_time{};
  std::vector<std::string> guesses;
  std::vector<Change> steps;
  std::vector<std::pair<std::string, std::vector<Change>>> movies;  ///< Each part with variants, going round.

  /// The worst of its pictures that lost something to a budget.
  std::optional<double> psnr() const;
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
  std::vector<Diagnostic> warnings;

  const std::vector<std::string>& languages() const { return description->translations.languages; }
};

struct CompileOptions {
  Goal goal = Goal::kSize;
  bool strict = false;       ///< Warnings are errors.
  bool record_steps = true;  ///< For the preview page.
};

/// Compiles a description and checks every stream on the simulator. `diagnostics` holds what reading it
/// found. Throws InputError with every mistake, or InternalError if the check fails.
Project compile(Description description, const CompileOptions& options, SearchCache& cache,
                InputFiles& inputs, Diagnostics& diagnostics);

}  // namespace panelc
