#include "compiler/lower/font_plan.h"

#include "fonts/formats/u8g.h"

namespace panelc {

struct FontPlan::Demand {
  Selection required;
  Selection wanted;
  int characters_set = 0;
};

namespace {

template <typename Visit>
void for_each_text(const Scene& scene, Visit visit) {
  const auto visit_all = [&](const Marks& marks) {
    for (const Mark& mark : marks) {
      if (const auto* const text = std::get_if<mark::Text>(&mark.content)) visit(*text);
    }
  };
  visit_all(scene.marks);
  for (const Part& part : scene.parts) {
    if (const auto* const variants = std::get_if<part::Variants>(&part.content))
      std::ranges::for_each(variants->marks, visit_all);
  }
}

/// The required characters, and as many of the wanted ones as u8g and the codes have room for.
Selection select(Typeface& typeface, const Selection& required, const Selection& wanted, int last_code) {
  // Codes from 33, less 127, and the space.
  const size_t most = last_code - 33 + (last_code < 127) + 1;
  Selection selection = required;
  // The module measures its text columns by the space.
  if (typeface.load(' ')) selection[' '];
  for (const auto& entry : wanted) {
    const Glyph& glyph = *typeface.load(entry.first);
    if (selection.size() < most && u8g_misfit(glyph, 0).empty()) selection[entry.first];
  }
  return selection;
}

}  // namespace

Bytes ModuleFont::encode(std::u32string_view text) const {
  Bytes bytes;
  for (const char32_t character : text) bytes.push_back(codes.at(character));
  return bytes;
}

FontPlan::FontPlan(Library& library, const std::vector<const Scene*>& scenes, const Backend& backend,
                   MemoryPlan& memory, Diagnostics& diagnostics) {
  std::map<const SceneFont*, Demand> demands;
  for (const Scene* const scene : scenes) {
    for_each_text(*scene, [&](const mark::Text& text) {
      Demand& demand = demands[text.font];
      for (const char32_t character : text.text) demand.wanted[character];
      demand.characters_set += count_of(text.text);
    });
    for (const Part& part : scene->parts) {
      const auto* const field = std::get_if<part::Field>(&part.content);
      for (const char32_t character : field ? field->characters : U"")
        demands[field->font].required[character];
    }
  }
  std::vector<SceneFont*> loadable;
  for (SceneFont& font : library.fonts()) {
    if (font.builtin) fonts_[&font] = {font.builtin->id, font.builtin->codes, font.builtin->box};
    if (!font.typeface || !memory.has_font_slots()) continue;
    Demand& demand = demands[&font];
    for (const auto& [character, code] : font.requested) demand.required[character] = code;
    if (!demand.required.empty() || !demand.wanted.empty()) loadable.push_back(&font);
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
  const Selection selection = select(typeface, demand.required, demand.wanted, last_code);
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
  if (!slot) {
    const std::string problem = fmt::format("the font '{}' ({}) finds no free slot", font.name,
                                            counted(count_of(subset.u8g), "byte"));
    if (!demand.required.empty())
      throw InputError("{}; use fewer or smaller fonts, or fewer characters.\n{}", problem,
                       memory.describe("flash"));
    return diagnostics.warn(font.where, "font-not-stored",
                            problem + ", so its texts are sent as pictures; fewer fonts would be faster");
  }
  fonts_[&font] = {slot->id, subset.codes, box, slot->live_only};
  stored_.push_back({font.name, slot->id, slot->area.address, std::move(subset), typeface.credits()});
}

const ModuleFont* FontPlan::find(const SceneFont* font) const {
  const auto found = fonts_.find(font);
  return found == fonts_.end() ? nullptr : &found->second;
}

}  // namespace panelc
