#include "fonts/formats/conversion.h"

#include "core/base/overloaded.h"
#include "core/text/unicode.h"
#include "fonts/formats/lvgl/kerning_pairs.h"
#include "fonts/formats/u8g2/u8g2.h"

namespace panelc {
namespace {

using Codes = std::map<char32_t, char32_t>;

Codes byte_codes(const Selection& selection) {
  const CodeMap codes = assign_codes(selection, Coding::kLatin1);
  if (codes.size() < selection.size()) {
    throw InputError(
        "{} characters are chosen, but only {} find an 8-bit code; split them over two fonts, or add "
        "--unicode if the font is for TFT_eSPI",
        selection.size(), codes.size());
  }
  return {codes.begin(), codes.end()};
}

Codes wide_codes(const Selection& selection, const FontFormat& format) {
  Codes codes;
  Codes owners;
  for (const auto& [character, chosen] : selection) {
    const char32_t code = chosen ? static_cast<char32_t>(*chosen) : character;
    if (code > format.last_code()) {
      throw InputError(
          "{} is past U+{:04X}, where the codes of {} end; leave it out, or choose it with a code, as in "
          "--range 0x{:X}=0xE000",
          describe(character), static_cast<uint32_t>(format.last_code()), format.name(),
          static_cast<uint32_t>(character));
    }
    if (const auto [owner, is_free] = owners.emplace(code, character); !is_free) {
      throw InputError("{} and {} would both have code 0x{:02X}; give one another code",
                       describe(owner->second), describe(character), static_cast<uint32_t>(code));
    }
    codes[character] = code;
  }
  return codes;
}

KerningPairs kerning_by_code(Typeface& typeface, const Codes& codes) {
  std::u32string characters;
  for (const auto& entry : codes) characters += entry.first;
  KerningPairs pairs;
  for (const auto& [pair, pixels] : kerning_among(typeface, characters)) {
    pairs[{codes.at(pair.first), codes.at(pair.second)}] = pixels;
  }
  return pairs;
}

/// For all libraries but u8glib. Throws MisfitError.
ConvertedFont convert_with(Typeface& typeface, const Selection& selection, const Codes& codes,
                           const FontFormat& format) {
  ConvertedFont font{codes};
  for (const auto& [character, code] : codes) font.glyphs[code] = *typeface.load_or_imitate(character);
  if (format.library == FontLibrary::kU8g2) {
    font.data = write_u8g2(font.glyphs, measures_of(typeface, selection));
  } else if (format.library == FontLibrary::kGfx) {
    font.data = make_gfx(font.glyphs, typeface.info().line);
  } else {
    const KerningPairs pairs = format.lvgl_kerning ? kerning_by_code(typeface, codes) : KerningPairs{};
    font.data = make_lvgl(font.glyphs, typeface.info().line, pairs, format.lvgl_bits);
  }
  return font;
}

/// Found by halving. Hinting makes glyphs grow unevenly, so one a little larger may happen to fit as well.
std::optional<int> size_that_fits(const Typeface& typeface, const Selection& selection, const Codes& codes,
                                  FontFormat format) {
  if (!typeface.info().scalable) return std::nullopt;
  format.lvgl_kerning = false;
  int fits = 0;
  for (int fails = *typeface.options().size; fails - fits > 1;) {
    const int size = (fits + fails) / 2;
    Typeface smaller = typeface.resized(size);
    try {
      convert_with(smaller, selection, codes, format);
      fits = size;
    } catch (const MisfitError&) {
      fails = size;
    }
  }
  return fits > 0 ? std::optional(fits) : std::nullopt;
}

std::string explain(const MisfitError& misfit, const Codes& codes, std::optional<int> size,
                    const FontFormat& format) {
  std::vector<std::string> remedies;
  if (size) remedies.push_back(fmt::format("use size {}", *size));
  if (!misfit.remedy().empty()) remedies.emplace_back(misfit.remedy());
  remedies.emplace_back(misfit.code() ? "leave out such characters" : "choose fewer characters");
  std::string subject = "the font, as";
  for (const auto& [character, code] : codes) {
    if (code == misfit.code()) subject = describe(character) + ", which";
  }
  return fmt::format("{} cannot hold {} {}; {}", format.name(), subject, misfit.what(),
                     join(remedies, ", or "));
}

}  // namespace

char32_t FontFormat::last_code() const {
  switch (library) {
    case FontLibrary::kU8g2: return kLastU8g2Code;
    case FontLibrary::kGfx: return gfx_unicode ? 0xFFFF : 0xFF;
    case FontLibrary::kLvgl: return 0x10FFFF;
    default: return 0xFF;
  }
}

std::string_view FontFormat::name() const {
  switch (library) {
    case FontLibrary::kGfx: return "GFX";
    case FontLibrary::kLvgl: return "LVGL";
    default: return name_of(library, kFontLibraries);
  }
}

size_t ConvertedFont::byte_size() const {
  return std::visit(Overloaded{[](const Bytes& bytes) { return bytes.size(); },
                               [](const auto& font) { return panelc::byte_size(font); }},
                    data);
}

ConvertedFont convert_font(Typeface& typeface, const Selection& selection, const FontFormat& format) {
  if (format.library == FontLibrary::kU8g) {
    SubsetFont subset = make_subset(typeface, selection, Coding::kLatin1);
    return {{subset.codes.begin(), subset.codes.end()}, std::move(subset.glyphs), std::move(subset.u8g)};
  }
  require_some(typeface, selection);
  const Codes codes = format.has_byte_codes() ? byte_codes(selection) : wide_codes(selection, format);
  try {
    return convert_with(typeface, selection, codes, format);
  } catch (const MisfitError& misfit) {
    throw InputError("{}",
                     explain(misfit, codes, size_that_fits(typeface, selection, codes, format), format));
  }
}

}  // namespace panelc
