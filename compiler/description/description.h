#pragma once

#include <map>

#include "backends/bundle/units/unit_slot.h"
#include "compiler/description/items/item.h"
#include "compiler/description/sections/translations.h"
#include "fonts/font_options.h"

namespace panelc {

struct FontSource {
  std::string name;
  Location where;
  FontOptions options;
  std::string builtin;  ///< A font of the module's, in place of a file.
  bool usable = true;   ///< False if its entry has a mistake.
};

struct Screen {
  std::string name;
  Location where;
  Rgb background{};
  std::optional<bool> store;
  std::optional<int> max_bytes;
  int font_slots = 0;  ///< How many its pictures may take, if it is the start screen.
  std::string transition;
  Duration transition_step{};
  Item root;  ///< A stack as large as the panel.

  bool is_popup = false;
  std::vector<Reference> over;  ///< The screens over which a popup can open. Empty for all.
};

struct KeptArea {
  Area area;
  Location where;
};

/// A description, checked and with all reuse expanded.
struct Description {
  int edition = 1;  ///< Editions differ only in defaults.
  std::string name;
  Device device;
  Settings settings;
  std::vector<FontSource> fonts;
  std::vector<std::shared_ptr<const ImageSource>> images;
  std::vector<Screen> screens;
  Reference start_screen;
  Translations translations;
  std::optional<bool> mirror;  ///< By default, the language decides.
  std::vector<Region> eeprom;  ///< What is the same in every unit.
  std::vector<UnitSlot> unit_slots;
  std::vector<Reference> unique_values;
  std::vector<Reference> secret_values;
  std::vector<KeptArea> kept;

  /// The first use of each key that chooses a font or a colour, which not every display has.
  std::vector<Reference> styling_keys;
};

/// What the command line lays over a description.
struct DescriptionOverrides {
  std::string device;
  std::string firmware;
  std::map<std::string, std::string> variables;
};

/// The files that a build has read or tried to read.
using InputFiles = std::vector<Path>;

/// Records each mistake in `diagnostics` and goes on. Throws InputError only where nothing more can be read:
/// bad syntax, or no device.
Description read_description(const Path& path, const DescriptionOverrides& overrides, InputFiles& inputs,
                             Diagnostics& diagnostics);

}  // namespace panelc
