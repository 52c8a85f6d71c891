// Which fonts go into the module, with which glyphs and codes, and in which slots.
//
// Text in a font that the module holds costs a byte a character, and otherwise it is a picture. But a module
// has few font slots, and a font has few codes. So characters are of two sorts. Those that a widget may show,
// or that the font's own keys ask for, are required. Those of fixed texts are merely useful, since such a
// text can still be drawn as a picture. Fonts and glyphs that are required get their room first.
#pragma once

#include "compiler/lower/memory_plan.h"
#include "compiler/scene/scene.h"

namespace panelc {

/// A font that the module can set text in.
struct ModuleFont {
  int id = 0;
  CodeMap codes;
  Rect box;
  bool live_only = false;
};

/// A loaded font, for reports.
struct StoredFont {
  std::string name;
  int id = 0;
  int address = 0;
  SubsetFont subset;
  std::vector<FaceInfo> credits;
};

class FontPlan {
 public:
  /// A font that widgets or its own keys ask for must fit. One that only fixed texts use is left out if it
  /// does not, as are its glyphs that u8g cannot hold; those texts are drawn as pictures.
  FontPlan(Library& library, const std::vector<Scene>& scenes, const Backend& backend, MemoryPlan& memory,
           Diagnostics& diagnostics);

  /// Null if the module does not hold it.
  const ModuleFont* find(const SceneFont* font) const;

  const std::vector<StoredFont>& stored() const { return stored_; }

 private:
  struct Demand;
  static std::map<const SceneFont*, Demand> demands_of(const std::vector<Scene>& scenes);
  void store(SceneFont& font, const Demand& demand, const Backend& backend, MemoryPlan& memory,
             Diagnostics& diagnostics);

  std::map<const SceneFont*, ModuleFont> fonts_;
  std::vector<StoredFont> stored_;
};

}  // namespace panelc
