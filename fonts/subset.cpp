#include "fonts/subset.h"

#include "core/text/unicode.h"
#include "fonts/formats/fields.h"

namespace panelc {
namespace {

// More than any use needs, and few enough to draw in a moment.
constexpr size_t kMostSelected = 4096;

/// Stops a range that would take minutes to draw, or all memory, for a font that cannot be.
struct SelectionLimit {
  CodeWidth width;
  size_t characters = 0;
  int64_t pixels = 0;

  void count(const Glyph& glyph, const Location& where) {
    if (width == CodeWidth::kWide) {
      count_pixels(glyph.ink.size(), pixels);
    } else if (++characters > kMostSelected) {
      throw InputError(where,
                       "more than {} characters are chosen, and a u8g font has 256 codes; choose fewer",
                       kMostSelected);
    }
  }
};

std::vector<CharacterRange> ranges_of_file(const Path& path, Diagnostics& diagnostics) {
  const auto source = read_text_file(path, diagnostics);
  std::map<char32_t, Location> first_uses;
  Location where{source, 1, 1};
  for (const char32_t c : decode_utf8(source->text)) {
    if (!is_control(c) && !is_invisible(c)) first_uses.try_emplace(c, where);
    where.line += c == '\n';
    where.column = c == '\n' ? 1 : where.column + 1;
  }
  std::vector<CharacterRange> ranges;
  for (const auto& [c, use] : first_uses) ranges.push_back({c, c, std::nullopt, use});
  return ranges;
}

void select_range(const CharacterRange& range, Typeface& typeface, Selection& selection,
                  SelectionLimit& limit, Diagnostics& diagnostics) {
  std::u32string missing;
  bool found_any = false;
  for (char32_t c = range.first; c <= range.last; ++c) {
    if (!(range.first == range.last ? typeface.load_or_imitate(c) : typeface.load(c))) {
      if (!is_control(c) || range.first == range.last) missing += c;
      continue;
    }
    found_any = true;
    if (range.first == range.last && needs_ink(c)) {
      warn_of_glyphs(typeface, {&c, 1}, range.where, diagnostics);
    }
    if (!selection.contains(c)) limit.count(*typeface.load(c), range.where);
    std::optional<int>& code = selection[c];
    if (range.code) code = *range.code + static_cast<int>(c - range.first);
  }
  if (missing.empty()) return;
  const std::string message = missing_glyphs_message(typeface, missing);
  if (found_any) {
    diagnostics.warn(range.where, "range-gaps", message);
  } else {
    diagnostics.error(range.where, message);
  }
}

/// In order of preference. 0 ends a text, control codes may act instead of drawing, and 255 ends a stored
/// set.
std::vector<int> spare_codes(Coding coding) {
  std::vector<int> codes;
  for (int code = 33; code < 255; ++code) codes.push_back(code);
  if (coding == Coding::kLatin1) std::ranges::rotate(codes, std::ranges::find(codes, 128));
  std::erase(codes, 127);
  return codes;
}

std::vector<std::string> misfits(Typeface& typeface, const Selection& selection) {
  std::vector<std::string> found;
  for (const auto& [character, code] : selection) {
    const Glyph* const glyph = typeface.load(character);
    const std::string misfit = glyph ? u8g_misfit(*glyph, typeface.options().u8g_format) : "";
    if (!misfit.empty()) found.push_back(describe(character) + ' ' + misfit);
  }
  return found;
}

/// Hinting makes glyphs grow unevenly, so the search goes down in steps, from a size that surely fails.
std::optional<int> largest_fitting_size(const Typeface& typeface, const Selection& selection) {
  constexpr int kSurelyTooLarge = 400;
  if (!typeface.info().scalable) return std::nullopt;
  for (int size = std::min(*typeface.options().size - 1, kSurelyTooLarge); size > 0; --size) {
    Typeface smaller = typeface.resized(size);
    const auto fits = [&](const auto& entry) { return misfits(smaller, {entry}).empty(); };
    if (std::ranges::all_of(selection, fits)) return size;
  }
  return std::nullopt;
}

void require_fit(Typeface& typeface, const Selection& selection) {
  const std::vector<std::string> offenders = misfits(typeface, selection);
  if (offenders.empty()) return;
  const auto size = largest_fitting_size(typeface, selection);
  const int format = typeface.options().u8g_format;
  std::string remedies;
  if (size) remedies += fmt::format("the largest size that fits is {}, or ", *size);
  if (format == 1) remedies += "use format 0, or ";
  remedies += offenders.size() == 1 ? "leave it out" : "leave them out";
  throw InputError("u8g format {} cannot hold {}; {}:\n  {}", format, counted(count_of(offenders), "glyph"),
                   remedies, join(offenders, "\n  "));
}

}  // namespace

Selection select_characters(Typeface& typeface, Diagnostics& diagnostics, CodeWidth width) {
  std::vector<CharacterRange> ranges = typeface.options().ranges;
  if (!typeface.options().chars_file.empty()) {
    std::ranges::move(ranges_of_file(typeface.options().chars_file, diagnostics), std::back_inserter(ranges));
  }
  Selection selection;
  SelectionLimit limit{width};
  for (const CharacterRange& range : ranges) select_range(range, typeface, selection, limit, diagnostics);
  return selection;
}

Selection default_selection(Typeface& typeface) {
  std::u32string characters = typeface.info().characters;
  if (characters.empty()) {
    for (char32_t c = ' '; c <= '~'; ++c) characters += c;
    characters += U'°';
  }
  Selection selection;
  for (const char32_t c : characters) {
    if (typeface.load(c)) selection.emplace(c, std::nullopt);
  }
  return selection;
}

CodeMap assign_codes(const Selection& selection, Coding coding) {
  CodeMap codes;
  std::map<int, char32_t> owners;
  const auto give = [&](char32_t character, int code) {
    const bool is_free = owners.emplace(code, character).second;
    if (is_free) codes[character] = low_byte(code);
    return is_free;
  };
  for (const auto& [character, code] : selection) {
    if (code && !give(character, *code)) {
      throw InputError("{} and {} are both mapped to code 0x{:02X}; give one another code",
                       describe(owners[*code]), describe(character), *code);
    }
  }
  for (const auto& [character, code] : selection) {
    const bool keeps_code =
        coding == Coding::kLatin1 ? character <= 0xFF : character >= ' ' && character <= '~';
    if (!code && keeps_code) give(character, static_cast<int>(character));
  }
  const std::vector<int> spare = spare_codes(coding);
  auto next = spare.begin();
  for (const auto& [character, code] : selection) {
    while (!codes.contains(character) && next != spare.end()) give(character, *next++);
  }
  return codes;
}

std::vector<std::pair<std::string, std::string>> moved_code_macros(const CodeMap& codes) {
  std::vector<std::pair<std::string, std::string>> macros;
  for (const auto& [character, code] : codes) {
    if (character == code) continue;
    macros.emplace_back(fmt::format("U{:04X}", static_cast<uint32_t>(character)),
                        fmt::format("\"\\{:03o}\"", code));
  }
  return macros;
}

/// A chosen character may come from a fallback font, and then that is the one that counts.
U8gFace measures_of(Typeface& typeface, const Selection& selection) {
  U8gFace face{{}, typeface.info().line};
  for (const char32_t character : kU8gMeasured) {
    const std::optional<Glyph> glyph =
        selection.contains(character) ? *typeface.load(character) : typeface.peek(character);
    if (glyph) face.measured[character] = *glyph;
  }
  return face;
}

void require_some(const Typeface& typeface, const Selection& selection) {
  if (selection.empty()) {
    throw InputError("{} has none of the characters; choose others with 'range'", typeface.info().name);
  }
}

SubsetFont make_subset(Typeface& typeface, const Selection& selection, Coding coding) {
  require_some(typeface, selection);
  SubsetFont subset{assign_codes(selection, coding)};
  if (subset.codes.size() < selection.size()) {
    throw InputError("{} characters are chosen, but only {} find an 8-bit code; split them over two fonts",
                     selection.size(), subset.codes.size());
  }
  require_fit(typeface, selection);
  for (const auto& [character, code] : subset.codes) subset.glyphs[code] = *typeface.load(character);
  subset.u8g = write_u8g(subset.glyphs, typeface.options().u8g_format, measures_of(typeface, selection));
  return subset;
}

}  // namespace panelc
