#include "compiler/lower/font_plan.h"

#include "compiler/scene/shading/translucent.h"
#include "core/text/unicode.h"
#include "fonts/formats/u8g.h"

namespace panelc {

struct FontPlan::Demand {
  Selection required;
  std::vector<std::u32string> texts;  ///< The glyphs of each fixed text.
  int characters_set = 0;             ///< In all of those: a measure of what storing it would save.
  bool is_composed = false;           ///< Its own keys then serve a widget that needs nothing of the module.
};

namespace {

/// The required characters, and the glyphs of as many texts as u8g and the codes have room for. A text is
/// drawn as a picture if it lacks even one, so it gets all or none.
Selection select(Typeface& typeface, const Selection& required, const std::vector<std::u32string>& texts,
                 int last_code) {
  // Codes from 33, less 127, and the space.
  const size_t most = last_code - 33 + (last_code < 127) + 1;
  Selection selection = required;
  // The module measures its text columns by the space.
  if (typeface.load(' ')) selection.try_emplace(' ');
  for (const std::u32string& text : texts) {
    Selection added;
    for (const char32_t id : text) {
      if (!selection.contains(id) && u8g_misfit(*typeface.load(id), 0).empty()) added.try_emplace(id);
    }
    if (selection.size() + added.size() <= most) selection.merge(added);
  }
  return selection;
}

/// A kind of space or hyphen that the font lacks has the code of the plain one.
CodeMap builtin_codes(const SceneFont& font) {
  CodeMap codes = font.builtin->codes;
  for (const auto& [character, glyph] : font.glyphs()) {
    if (!codes.contains(character)) codes[character] = font.builtin->codes.at(plain_look_alike(character));
  }
  return codes;
}

}  // namespace

std::map<const SceneFont*, FontPlan::Demand> FontPlan::demands_of(const std::vector<Scene>& scenes) {
  std::map<const SceneFont*, Demand> demands;
  for (const Scene& scene : scenes) {
    for_each_mark<mark::Text>(scene, [&](const mark::Text& text) {
      if (is_smooth(text) || scene.is_popup) return;
      Demand& demand = demands[text.font];
      std::u32string& ids = demand.texts.emplace_back();
      for (const PlacedGlyph& placed : text.run.glyphs) ids += placed.id;
      demand.characters_set += count_of(text.run.glyphs);
    });
    for (const Widget& widget : scene.widgets) {
      for (const LiveText& text : widget.texts) {
        if (widget.is_composed) {
          demands[text.font].is_composed = true;
          continue;
        }
        for (const char32_t character : text.characters) demands[text.font].required.try_emplace(character);
      }
    }
  }
  return demands;
}

FontPlan::FontPlan(Library& library, const std::vector<Scene>& scenes, const Backend& backend,
                   MemoryPlan& memory, Diagnostics& diagnostics) {
  std::map<const SceneFont*, Demand> demands = demands_of(scenes);
  std::vector<SceneFont*> loadable;
  for (SceneFont& font : library.fonts()) {
    if (font.builtin) fonts_[&font] = {font.builtin->id, builtin_codes(font), font.builtin->box};
    if (!font.typeface || !memory.has_font_slots()) continue;
    Demand& demand = demands[&font];
    if (!font.is_twin && !demand.is_composed) {
      for (const auto& [character, code] : font.requested) demand.required[character] = code;
    }
    if (!demand.required.empty() || demand.characters_set > 0) loadable.push_back(&font);
  }
  // Slots go in the order of the description, unless there are too few.
  if (count_of(loadable) > memory.shared_font_slots()) {
    std::ranges::stable_sort(loadable, {}, [&](const SceneFont* font) {
      return std::pair(demands[font].required.empty(), -demands[font].characters_set);
    });
  }
  for (SceneFont* const font : loadable) {
    diagnostics.attempt(font->where, [&] { store(*font, demands[font], backend, memory, diagnostics); });
  }
}

void FontPlan::store(SceneFont& font, const Demand& demand, const Backend& backend, MemoryPlan& memory,
                     Diagnostics& diagnostics) {
  Typeface& typeface = *font.typeface;
  const int last_code = backend.emitter().last_font_code();
  const Selection selection = select(typeface, demand.required, demand.texts, last_code);
  const bool any_ink = std::ranges::any_of(
      selection, [&](const auto& entry) { return !typeface.load(entry.first)->ink.empty(); });
  if (demand.required.empty() && !any_ink) return;
  if (typeface.options().u8g_format != 0) {
    throw InputError("only format 0 is known to work in a module; remove 'u8g_format' from '{}'", font.name);
  }
  SubsetFont subset = make_subset(typeface, selection, Coding::kLowFirst);
  for (const auto& [character, code] : subset.codes) {
    if (code > last_code || code == '\n' || code == '\r') {
      throw InputError(
          "'{}' would need code {}, which this module does not draw; use fewer characters or another code",
          font.name, code);
    }
  }
  const Rect box = glyph_bounds(subset.glyphs);
  const auto twin =
      std::ranges::find_if(stored_, [&](const StoredFont& other) { return other.subset.u8g == subset.u8g; });
  const std::optional<FontSlot> slot =
      twin != stored_.end() ? memory.font_slot(twin->id) : memory.place_font(font.name, subset.u8g);
  if (!slot && !demand.required.empty() && !demand.texts.empty()) {
    // Fixed texts make way for what is required, and become pictures.
    Demand smaller = demand;
    smaller.texts.resize(demand.texts.size() / 2);
    store(font, smaller, backend, memory, diagnostics);
    return;
  }
  if (!slot) {
    const std::string problem = fmt::format("the font '{}' ({}) finds no free slot", font.name,
                                            counted(count_of(subset.u8g), "byte"));
    if (!demand.required.empty()) {
      throw InputError("{}; use fewer or smaller fonts, or fewer characters.\n{}", problem,
                       memory.describe(memory.storage().font_slots.front().area.memory));
    }
    diagnostics.warn(font.where, "font-not-stored",
                     problem + ", so its texts are sent as pictures; fewer fonts would be faster");
    return;
  }
  fonts_[&font] = {slot->id, subset.codes, box, slot->live_only};
  // Firmware can send only real characters, so the header and the report name no others.
  std::erase_if(subset.codes, [&](const auto& entry) { return typeface.is_made_up(entry.first); });
  stored_.push_back({font.name, slot->id, slot->area.address, std::move(subset), typeface.credits()});
}

const ModuleFont* FontPlan::find(const SceneFont* font) const {
  const auto found = fonts_.find(font);
  return found == fonts_.end() ? nullptr : &found->second;
}

}  // namespace panelc
