#include "fonts/faces/typeface.h"

#include "core/text/unicode.h"
#include "fonts/faces/system_fonts.h"
#include "fonts/shaping/characters.h"

namespace panelc {
namespace {

/// FreeType opens a TrueType or OpenType font whose last tables are cut off, and then draws nothing. Such a
/// file starts with a directory, in which each entry ends with the offset and the length of a table.
bool is_truncated_sfnt(ByteView file) {
  constexpr size_t kDirectory = 12;
  constexpr size_t kEntry = 16;
  const std::string_view magic = as_text(file).substr(0, 4);
  if (magic != std::string_view("\0\1\0\0", 4) && magic != "OTTO" && magic != "true") return false;
  if (file.size() < kDirectory) return true;
  for (size_t table = 0; table < read_big_endian(file, 4, 2); ++table) {
    const size_t entry = kDirectory + table * kEntry;
    if (entry + kEntry > file.size()) return true;
    const uint64_t offset = read_big_endian(file, entry + 8, 4);
    if (offset + read_big_endian(file, entry + 12, 4) > file.size()) return true;
  }
  return false;
}

std::unique_ptr<Face> open_face(const FontOptions& options, const PictureDecoder& decode_picture,
                                bool is_fallback) {
  const auto file = std::make_shared<const MappedFile>(options.file);
  if (options.grid) return open_grid_face(decode_picture(file->bytes()), options);
  if (is_truncated_sfnt(file->bytes())) throw InputError("the font is truncated; copy or download it again");
  if (auto face = open_freetype_face(file, options, is_fallback)) return face;
  if (auto face = open_array_face(file->bytes(), options.face)) return face;
  throw InputError(
      "this is not a font that panelc knows, or it is damaged; give TTF, OTF, WOFF, TTC, BDF, PCF, "
      "u8g, u8g2 or GFX, or a picture with 'grid'");
}

}  // namespace

Typeface::Typeface(FontOptions options, PictureDecoder decode_picture)
    : options_(std::move(options)), decode_picture_(std::move(decode_picture)) {
  add_face(options_, false);
  for (const FallbackFont& fallback : options_.fallbacks) {
    FontOptions other{.size = options_.size.value_or(info().line.height()),
                      .hinting = options_.hinting,
                      .smooth = options_.smooth,
                      .levels = options_.levels};
    if (Path(fallback.family).has_extension() || !Path(fallback.family).parent_path().empty()) {
      other.file = fallback.file;
    } else {
      other.family = fallback.family;
    }
    add_face(other, true);
  }
  std::vector<IndexedFace*> faces(faces_.size());
  std::ranges::transform(faces_, faces.begin(), &std::unique_ptr<Face>::get);
  shaper_ = Shaper(std::move(faces), options_.shaping, options_.fixed_digits);
}

void Typeface::add_face(FontOptions options, bool is_fallback) {
  if (!options.family.empty()) options = resolve_family(options);
  try {
    faces_.push_back(open_face(options, decode_picture_, is_fallback));
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), location_of(options.file));
  }
  used_.push_back(!is_fallback);
  files_.push_back(options.file);
}

std::vector<FaceInfo> Typeface::credits() const {
  std::vector<FaceInfo> infos;
  for (size_t i = 0; i < faces_.size(); ++i) {
    if (used_[i]) infos.push_back(faces_[i]->info());
  }
  return infos;
}

std::optional<Glyph> Typeface::find(char32_t character) {
  for (size_t i = 0; i < faces_.size(); ++i) {
    if (auto glyph = faces_[i]->glyph(character)) {
      if (!options_.shaping.features.empty()) glyph = faces_[i]->glyph_at(shaper_.lone_glyph(i, character));
      used_[i] = true;
      if (std::string flaw = faces_[i]->flaw_of(character); !flaw.empty()) {
        flaws_[character] = std::move(flaw);
      }
      return glyph;
    }
  }
  return std::nullopt;
}

/// Centres a digit in the advance of the widest, so that a changing number does not jitter.
void Typeface::equalize_digit(Glyph& glyph, char32_t zero) {
  int widest = 0;
  for (char32_t digit = zero; digit <= zero + 9; ++digit) {
    widest = std::max(widest, find(digit).value_or(Glyph{}).advance);
  }
  glyph.x_offset += (widest - glyph.advance) / 2;
  glyph.advance = widest;
}

const Glyph* Typeface::load(char32_t character) {
  if (const auto known = glyphs_.find(character); known != glyphs_.end()) return &known->second;
  std::optional<Glyph> glyph = find(character);
  if (!glyph) return nullptr;
  if (const std::optional<int> value = options_.fixed_digits ? digit_value(character) : std::nullopt) {
    equalize_digit(*glyph, character - *value);
  }
  if (!glyph->ink.empty()) glyph->y_offset += options_.baseline_shift;
  return &glyphs_.emplace(character, std::move(*glyph)).first->second;
}

std::optional<Glyph> Typeface::peek(char32_t character) const {
  std::optional<Glyph> glyph = faces_.front()->glyph(character);
  if (glyph && !glyph->ink.empty()) glyph->y_offset += options_.baseline_shift;
  return glyph;
}

const Glyph* Typeface::load_or_imitate(char32_t character) {
  constexpr char32_t kFigureSpace = 0x2007;
  if (const Glyph* const own = load(character)) return own;
  const char32_t plain = plain_look_alike(character);
  const Glyph* const model = plain != 0 ? load(plain) : nullptr;
  if (!model) return nullptr;
  Glyph& glyph = glyphs_[character] = *model;
  if (const Glyph* const digit = character == kFigureSpace ? load('0') : nullptr) {
    glyph.advance = digit->advance;
  }
  return &glyph;
}

std::optional<char32_t> Typeface::load_named(const std::string& name) {
  // The end of Unicode's last private plane.
  constexpr char32_t kFirstPrivate = 0x10F000;
  if (const auto known = named_.find(name); known != named_.end()) return known->second;
  for (size_t i = 0; i < faces_.size(); ++i) {
    std::optional<NamedGlyph> found = faces_[i]->named_glyph(name);
    if (!found) continue;
    // An earlier face may have another glyph for the same character.
    const auto has_it = [&](const auto& face) { return face->glyph(*found->character).has_value(); };
    if (found->character && std::ranges::none_of(std::span(faces_).first(i), has_it)) {
      load(*found->character);
      return named_[name] = found->character;
    }
    char32_t character = kFirstPrivate;
    while (load(character)) ++character;
    if (!found->glyph.ink.empty()) found->glyph.y_offset += options_.baseline_shift;
    glyphs_[character] = std::move(found->glyph);
    used_[i] = true;
    return named_[name] = character;
  }
  return named_[name] = std::nullopt;
}

char32_t Typeface::make_up_character(Glyph glyph) {
  constexpr char32_t kLastPrivatePlane = 0x100000;
  char32_t character = made_up_.empty() ? kLastPrivatePlane : *made_up_.rbegin() + 1;
  const auto has_it = [&](const auto& face) { return face->glyph_index(character) != 0; };
  while (glyphs_.contains(character) || std::ranges::any_of(faces_, has_it)) ++character;
  glyphs_[character] = std::move(glyph);
  made_up_.insert(character);
  return character;
}

char32_t Typeface::adopt(const Glyph& glyph) {
  const auto twin =
      std::ranges::find_if(made_up_, [&](char32_t other) { return glyphs_.at(other) == glyph; });
  return twin != made_up_.end() ? *twin : make_up_character(glyph);
}

/// If the glyph is what load() gives for one of `characters`, it goes by that, and fields can share it.
char32_t Typeface::load_shaped(size_t face, unsigned index, std::u32string_view characters) {
  for (const char32_t character : characters) {
    const auto has_it = [&](const auto& earlier) { return earlier->glyph_index(character) != 0; };
    if (std::ranges::any_of(std::span(faces_).first(face), has_it)) continue;
    if (shaper_.lone_glyph(face, character) == index && load(character)) return character;
  }
  if (const auto known = by_index_.find({face, index}); known != by_index_.end()) return known->second;
  Glyph glyph = faces_[face]->glyph_at(index);
  if (!glyph.ink.empty()) glyph.y_offset += options_.baseline_shift;
  used_[face] = true;
  return by_index_[{face, index}] = make_up_character(std::move(glyph));
}

GlyphRun Typeface::set_shaped(const Segment& segment) {
  // Enough for a letter and its marks. A glyph that is missed is merely kept twice.
  constexpr size_t kSearched = 4;
  const ShapedGlyphs shaped = shaper_.shape(segment);
  GlyphRun run{.advance = shaped.advance};
  for (const ShapedGlyph& glyph : shaped.glyphs) {
    const std::u32string_view characters = segment.piece.line.substr(glyph.cluster, kSearched);
    run.glyphs.push_back(
        {load_shaped(*segment.face, glyph.index, characters), glyph.offset, characters[0], glyph.cluster});
  }
  return run;
}

GlyphRun Typeface::set_one_by_one(const TextPiece& piece) {
  GlyphRun run;
  run.glyphs.reserve(piece.text().size());
  for (size_t step = 0; step < piece.text().size(); ++step) {
    const size_t at = piece.from_right ? piece.end - 1 - step : piece.begin + step;
    const char32_t character = piece.line[at];
    const Glyph* const glyph = is_hidden(character) ? nullptr : load_or_imitate(character);
    if (!glyph) continue;
    if (!run.glyphs.empty()) run.advance += piece.letter_spacing;
    run.glyphs.push_back({character, {run.advance, 0}, character, at});
    run.advance += glyph->advance;
  }
  return run;
}

GlyphRun Typeface::shape(const TextPiece& piece) {
  GlyphRun run;
  for (const Segment& segment : shaper_.segments_of(piece)) {
    run.append(segment.face ? set_shaped(segment) : set_one_by_one(segment.piece), piece.letter_spacing);
  }
  return run;
}

std::string Typeface::shaping_flaw(std::u32string_view text) {
  if (std::ranges::none_of(text, needs_font_rules)) return {};
  for (const Segment& segment : shaper_.segments_of({text, 0, text.size()})) {
    if (!shaper_.lacks_rules(segment)) continue;
    return fmt::format(
        "{} has {} but no rules for joining and ordering its script, so the text will look wrong; use a font "
        "that is made for it",
        faces_[segment.face.value()]->info().name,
        describe(*std::ranges::find_if(segment.piece.text(), needs_font_rules)));
  }
  return {};
}

std::string Typeface::flaw_of(char32_t character) const {
  const auto found = flaws_.find(character);
  return found == flaws_.end() ? "" : found->second;
}

Typeface Typeface::resized(int size) const {
  FontOptions options = options_;
  options.size = size;
  return {options, decode_picture_};
}

void warn_of_flaws(const Typeface& typeface, std::u32string_view text, const Location& where,
                   Diagnostics& diagnostics) {
  const auto flawed = std::ranges::find_if(text, [&](char32_t c) { return !typeface.flaw_of(c).empty(); });
  if (flawed != text.end()) {
    diagnostics.warn(where, "glyph", describe(*flawed) + ' ' + typeface.flaw_of(*flawed));
  }
}

void warn_of_glyphs(const Typeface& typeface, std::u32string_view text, const Location& where,
                    Diagnostics& diagnostics) {
  warn_of_flaws(typeface, text, where, diagnostics);
  const auto blank = std::ranges::find_if(text, [&](char32_t c) {
    return needs_ink(c) && typeface.glyphs().at(c).ink.empty() && typeface.flaw_of(c).empty();
  });
  if (blank == text.end()) return;
  diagnostics.warn(where, "blank",
                   fmt::format("{} is blank in {}, so nothing is drawn for it; use another font or character",
                               describe(*blank), typeface.info().name));
}

std::string missing_glyphs_message(const Typeface& typeface, std::u32string_view missing) {
  constexpr size_t kMostNamed = 12;
  std::vector<std::string> names;
  for (const char32_t character : missing.substr(0, kMostNamed)) names.push_back(describe(character));
  if (missing.size() > kMostNamed) names.push_back(fmt::format("{} more", missing.size() - kMostNamed));
  return fmt::format("{0} has no glyph for {1}; add a 'fallback' font that has {2}, or leave {2} out",
                     typeface.info().name, join_alternatives(names), missing.size() == 1 ? "it" : "them");
}

}  // namespace panelc
