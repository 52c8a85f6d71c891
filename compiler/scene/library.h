// A description's fonts and pictures, each read once. Mistakes are recorded when a thing is first asked for.
#pragma once

#include <deque>
#include <utility>

#include "assets/picture.h"
#include "backends/protocol/backend.h"
#include "compiler/description/description.h"
#include "compiler/scene/medium.h"
#include "compiler/scene/shading/smoothing.h"

namespace panelc {

/// A font that texts are set in: the user's, one of the module's, or the cells of a character display.
struct SceneFont {
  std::string name;
  Location where;
  std::optional<Typeface> typeface;
  const BuiltinFont* builtin = nullptr;
  LineMetrics line{1, 0};
  Selection requested;  ///< What the font's own keys ask for.

  /// By character: all that has been loaded.
  const Glyphs& glyphs() const { return typeface ? typeface->glyphs() : other_glyphs; }

  /// Returns whether the font has the character.
  bool load(char32_t character);

  /// Only a typeface can shape. In other fonts, the characters are just put in order. Throws InputError.
  GlyphRun shape(const TextPiece& piece);

  Glyphs other_glyphs;  ///< Where there is no typeface.

  /// The same font, smooth if this one is not and hard if it is, once an item has asked for that.
  SceneFont* twin = nullptr;
  bool is_twin = false;
};

class Library {
 public:
  /// Opens every font, and checks that every picture's file is there.
  Library(const Description& description, const Backend& backend, std::unique_ptr<Medium> medium,
          Smoothing smoothing, InputFiles& inputs, Diagnostics& diagnostics);

  const Medium& medium() const { return *medium_; }

  const Smoothing& smoothing() const { return smoothing_; }

  /// While it lasts, font() gives fonts that are smooth or not as the item asks.
  class ForItem {
   public:
    ForItem(Library& library, const Item& item)
        : library_(library), outer_(std::exchange(library.item_smooth_, item.box.smooth)) {}
    ForItem(const ForItem&) = delete;
    ForItem& operator=(const ForItem&) = delete;
    ~ForItem() { library_.item_smooth_ = outer_; }

   private:
    Library& library_;
    std::optional<bool> outer_;
  };

  /// Saves decoding them again, for the same description.
  void take_pictures_of(const Library& other) { pictures_ = other.pictures_; }

  /// Null if it is unknown or has a mistake.
  SceneFont* font(const Reference& reference);
  std::deque<SceneFont>& fonts() { return fonts_; }

  /// A scalable font at another size, for a text that shrinks. It is none of fonts(). Throws InputError.
  SceneFont& resized(const SceneFont& font, int size);

  // These load the glyphs of a text, and return it without those that the font lacks, which are an error.

  /// For a text that is set glyph by glyph. Characters that draw nothing are dropped too.
  std::u32string prepare(SceneFont& font, std::string_view text, const Location& where);

  /// For a text that will be shaped. Those that steer its breaks, joins and direction stay.
  std::u32string prepare_for_shaping(SceneFont& font, std::string_view text, const Location& where);

  /// `size` replaces the picture's own; a side of 0 follows the proportions. Null after a mistake.
  std::shared_ptr<const std::vector<Frame>> picture(const ImageSource& source, std::optional<Size> size,
                                                    bool all_frames);

  /// The text in a language, or in the first one if its translation is missing.
  Reference words(const Wording& wording, int language);

 private:
  void open(const FontSource& source, SceneFont& font);
  void report_idle_features(const FontSource& source, Typeface& typeface);
  void load_glyphs(SceneFont& font, std::u32string& text, bool will_be_shaped, const Location& where);
  SceneFont* as_item_asks(SceneFont* font, const FontSource& source);
  SceneFont* fallback_font(const Location& where);
  const Bytes* file(const ImageSource& source);

  const Description& description_;
  const Backend& backend_;
  std::unique_ptr<Medium> medium_;
  Smoothing smoothing_;
  std::optional<bool> item_smooth_;
  InputFiles& inputs_;
  Diagnostics& diagnostics_;
  std::deque<SceneFont> fonts_;
  std::map<std::pair<const SceneFont*, int>, SceneFont> resized_;
  SceneFont* default_font_ = nullptr;
  std::map<Path, std::optional<Bytes>> files_;
  std::map<std::tuple<const ImageSource*, int, int, bool>, std::shared_ptr<const std::vector<Frame>>>
      pictures_;
};

}  // namespace panelc
