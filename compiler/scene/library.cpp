#include "compiler/scene/library.h"

#include "core/text/unicode.h"
#include "fonts/shaping/bidi.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

std::string lacking_message(const SceneFont& font, const std::u32string& missing) {
  if (font.typeface) return missing_glyphs_message(*font.typeface, missing);
  return fmt::format("the module's own font has no {}; leave it out{}", describe(missing[0]),
                     font.builtin ? ", or use a font with a 'file' or 'family'" : "");
}

Typeface open_typeface(const FontSource& source, bool smooth) {
  FontOptions options = source.options;
  options.smooth = smooth;
  return {std::move(options), [](ByteView file) { return decode_picture(file); }};
}

/// Only a note, since one description may serve displays of both kinds.
void note_unused_styling(const Description& description, Diagnostics& diagnostics) {
  const std::vector<Reference>& keys = description.styling_keys;
  if (keys.empty()) return;
  diagnostics.note(keys.front().where, "unused-key",
                   fmt::format("{} has one font and one colour, so it makes no use of '{}'",
                               description.device.name, join(names_in(keys), "', '")));
}

/// Unicode gives some codes a meaning for line breaks. A font of symbols may have a picture there.
char32_t as_meant(SceneFont& font, char32_t character) {
  constexpr std::u32string_view kRareLineEnds = U"\r\v\f\x85";
  if (kRareLineEnds.find(character) != std::u32string_view::npos && !font.load(character)) return '\n';
  if (character != kSoftHyphen || !font.typeface) return character;
  Typeface& typeface = *font.typeface;
  const bool has_symbols = !typeface.info().unicode || typeface.options().grid;
  const Glyph* const symbol = has_symbols ? typeface.load(character) : nullptr;
  return symbol ? typeface.adopt(*symbol) : character;
}

/// Empty if the font can show the text rightly.
std::string shaping_flaw(SceneFont& font, std::u32string_view text) {
  if (font.typeface) return font.typeface->shaping_flaw(text);
  const auto found = std::ranges::find_if(text, [](char32_t character) {
    return needs_font_rules(character) || (needs_shaping(character) && display_width({&character, 1}) == 0);
  });
  if (found == text.end()) return {};
  return describe(*found) +
         " needs shaping, which the display's own font cannot do, so the text will look wrong";
}

}  // namespace

GlyphRun SceneFont::shape(const TextPiece& piece) {
  if (typeface) return typeface->shape(piece);
  std::u32string text(piece.text());
  if (piece.from_right) {
    std::ranges::reverse(text);
    std::ranges::transform(text, text.begin(), mirrored_character);
  }
  std::erase_if(text, [&](char32_t character) { return is_hidden(character) || !load(character); });
  return plain_run(glyphs(), text);
}

bool SceneFont::load(char32_t character) {
  if (typeface) return typeface->load_or_imitate(character) != nullptr;
  if (other_glyphs.contains(character)) return true;
  const char32_t drawn =
      builtin && !builtin->codes.contains(character) ? plain_look_alike(character) : character;
  if (is_control(drawn) || (builtin && !builtin->codes.contains(drawn))) return false;
  other_glyphs[character] =
      builtin ? builtin->glyphs.at(builtin->codes.at(drawn)) : Glyph{Mask({1, 1}, 1), 1};
  return true;
}

Library::Library(const Description& description, const Backend& backend, std::unique_ptr<Medium> medium,
                 Smoothing smoothing, InputFiles& inputs, Diagnostics& diagnostics)
    : description_(description),
      backend_(backend),
      medium_(std::move(medium)),
      smoothing_(smoothing),
      inputs_(inputs),
      diagnostics_(diagnostics) {
  for (const auto& image : description.images) file(*image);
  if (!medium_->has_fonts()) {
    default_font_ = &fonts_.emplace_back(SceneFont{"cells"});
    note_unused_styling(description, diagnostics);
    return;
  }
  for (const FontSource& source : description.fonts) {
    SceneFont font{source.name, source.where};
    if (source.usable && diagnostics.attempt(source.where, [&] { open(source, font); })) {
      fonts_.push_back(std::move(font));
    }
  }
}

void Library::open(const FontSource& source, SceneFont& font) {
  if (!source.builtin.empty()) {
    font.builtin = backend_.emitter().builtin_font(source.builtin);
    if (!font.builtin) {
      const std::vector<std::string> names = backend_.emitter().builtin_font_names();
      throw InputError("{} has no font '{}'; {}", backend_.device().name, source.builtin,
                       names.empty() ? "give a 'file' or a 'family'" : suggest(source.builtin, names));
    }
    font.line = font.builtin->line;
    return;
  }
  for (const Path& path : {source.options.file, source.options.chars_file}) {
    if (!path.empty()) inputs_.push_back(path);
  }
  Typeface& typeface =
      font.typeface.emplace(open_typeface(source, smoothing_.applies({}, source.options.smooth)));
  if (source.options.smooth == true && smoothing_.is_possible() && !typeface.info().scalable) {
    diagnostics_.note(
        source.where, "unused-key",
        fmt::format("'smooth' and 'levels' have no effect on the bitmap font '{}'; use an outline font",
                    source.name));
  }
  inputs_.insert(inputs_.end(), typeface.files().begin(), typeface.files().end());
  font.line = typeface.info().line;
  font.requested = select_characters(typeface, diagnostics_);
  report_idle_features(source, typeface);
}

void Library::report_idle_features(const FontSource& source, Typeface& typeface) {
  for (const Feature& feature : source.options.shaping.features) {
    if (feature.value == 0 || typeface.has_feature(feature.tag)) continue;
    const std::string message =
        fmt::format("{} has no feature '{}'; remove it from 'features', or use another font",
                    typeface.info().name, feature.tag);
    // A font with one set of digits mostly has them of equal width and height already.
    if (feature.tag == "tnum" || feature.tag == "lnum") {
      diagnostics_.note(source.where, "unused-key", message);
    } else {
      diagnostics_.warn(source.where, "unused-key", message);
    }
  }
}

SceneFont& Library::resized(const SceneFont& font, int size) {
  if (const auto known = resized_.find({&font, size}); known != resized_.end()) return known->second;
  SceneFont other{font.name, font.where, font.typeface.value().resized(size)};
  other.line = other.typeface->info().line;
  return resized_[{&font, size}] = std::move(other);
}

SceneFont* Library::font(const Reference& reference) {
  if (!medium_->has_fonts()) return default_font_;
  const std::vector<FontSource>& sources = description_.fonts;
  const std::string name = reference.name.empty() && !sources.empty() ? sources.front().name : reference.name;
  if (const FontSource* const source = find_named(sources, name)) {
    return as_item_asks(find_named(fonts_, name), *source);
  }
  if (!name.empty()) {
    diagnostics_.error(reference.where, fmt::format("unknown font '{}'; {}", name,
                                                    sources.empty() ? "define it under 'fonts'"
                                                                    : suggest(name, names_in(sources))));
    return nullptr;
  }
  return fallback_font(reference.where);
}

SceneFont* Library::as_item_asks(SceneFont* font, const FontSource& source) {
  if (!font || !font->typeface || !font->typeface->info().scalable) return font;
  const bool smooth = smoothing_.applies(item_smooth_, source.options.smooth);
  if (font->typeface->options().smooth == smooth) return font;
  if (font->twin) return font->twin;
  SceneFont twin{fmt::format("{} ({})", font->name, smooth ? "smooth" : "not smooth"), font->where,
                 open_typeface(source, smooth), nullptr, font->line};
  Diagnostics repeats;
  twin.requested = select_characters(*twin.typeface, repeats);
  twin.is_twin = true;
  return font->twin = &fonts_.emplace_back(std::move(twin));
}

/// For a description without fonts: a small one of the module's own.
SceneFont* Library::fallback_font(const Location& where) {
  if (default_font_) return default_font_;
  for (const std::string_view small : {"6x10", "5x7"}) {
    if (const BuiltinFont* const builtin = backend_.emitter().builtin_font(small)) {
      default_font_ =
          &fonts_.emplace_back(SceneFont{builtin->name, where, std::nullopt, builtin, builtin->line});
      return default_font_;
    }
  }
  diagnostics_.error(
      where, "this text has no font; add one, as in 'fonts: {body: {family: DejaVu Sans, size: 12}}'");
  return nullptr;
}

void Library::load_glyphs(SceneFont& font, std::u32string& text, bool will_be_shaped, const Location& where) {
  std::u32string loaded;
  std::u32string missing;
  std::erase_if(text, [&](char32_t character) {
    if (character == '\n' || (will_be_shaped && is_hidden(character))) return false;
    if (font.load(character)) {
      loaded += character;
      return false;
    }
    if (will_be_shaped && font.typeface && font.typeface->can_compose(character)) return false;
    if (missing.find(character) == std::u32string::npos) missing += character;
    return true;
  });
  if (!missing.empty()) diagnostics_.error(where, lacking_message(font, missing));
  if (font.typeface) warn_of_glyphs(*font.typeface, loaded, where, diagnostics_);
}

std::u32string Library::prepare(SceneFont& font, std::string_view text, const Location& where) {
  std::u32string characters = decode_utf8(without_invisibles(text));
  load_glyphs(font, characters, false, where);
  return characters;
}

std::u32string Library::prepare_for_shaping(SceneFont& font, std::string_view text, const Location& where) {
  std::u32string characters = decode_utf8(with_plain_line_ends(std::string(text)));
  for (char32_t& character : characters) character = as_meant(font, character);
  load_glyphs(font, characters, true, where);
  if (const std::string flaw = shaping_flaw(font, characters); !flaw.empty()) {
    diagnostics_.warn(where, "shaping", flaw);
  }
  return characters;
}

const Bytes* Library::file(const ImageSource& source) {
  const auto [entry, is_new] = files_.try_emplace(source.file);
  if (is_new) {
    inputs_.push_back(source.file);
    std::optional<Bytes>& content = entry->second;
    diagnostics_.attempt(source.where, [&] { content = read_file(source.file); });
  }
  return entry->second ? &*entry->second : nullptr;
}

std::shared_ptr<const std::vector<Frame>> Library::picture(const ImageSource& source,
                                                           std::optional<Size> size, bool all_frames) {
  const Size key = size.value_or(Size{});
  const auto [entry, is_new] = pictures_.try_emplace({&source, key.width, key.height, all_frames});
  std::shared_ptr<const std::vector<Frame>>& frames = entry->second;
  const Bytes* const bytes = is_new ? file(source) : nullptr;
  if (!bytes) return frames;
  PictureOptions options = source.options;
  if (size) options.size = size;
  if (all_frames) options.frame = PictureOptions::kAllFrames;
  diagnostics_.attempt(source.where, [&] {
    Diagnostics notes;
    PictureFile picture{*bytes, source.file};
    frames = std::make_shared<std::vector<Frame>>(load_picture(picture, options, notes));
    inputs_.insert(inputs_.end(), picture.linked.begin(), picture.linked.end());
    for (Diagnostic note : notes.all()) {
      note.location = source.where;
      diagnostics_.add(std::move(note));
    }
  });
  return frames;
}

Reference Library::words(const Wording& wording, int language) {
  if (!wording.is_key) return wording.text;
  const Translations& translations = description_.translations;
  const std::string& key = wording.text.name;
  const auto found = translations.texts.find(key);
  if (found == translations.texts.end()) {
    std::vector<std::string> keys;
    for (const auto& entry : translations.texts) keys.push_back(entry.first);
    const auto near = closest_match(key, keys);
    diagnostics_.error(wording.text.where, fmt::format("no translation has the key '{}'; {}", key,
                                                       near ? fmt::format("did you mean '{}'?", *near)
                                                            : "add it to 'translations'"));
    return {"", wording.text.where};
  }
  const Translation& own = found->second[language];
  if (!own.text.empty()) return {own.text, own.where};
  const std::string message = fmt::format("'{}' has no text in '{}'", key, translations.languages[language]);
  if (language == 0) {
    diagnostics_.error(wording.text.where, message + ", the first language; add it");
  } else {
    diagnostics_.warn(wording.text.where, "missing-translation",
                      fmt::format("{}, so '{}' is shown; add it", message, translations.languages[0]));
  }
  return {found->second[0].text, wording.text.where};
}

}  // namespace panelc
