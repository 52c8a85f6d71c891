#include "backends/families/digole/drawing/builtin_fonts.h"

#include <mutex>

#include "backends/device/built_in_files.h"

namespace panelc::digole {
namespace {

struct Entry {
  std::string_view name;
  int id;
  LookAlike look_alike;
};

constexpr Entry kFonts[] = {{"unifont", 0, {"", "Unifont", 16}},
                            {"4x6", 6, {"4x6"}},
                            {"6x10", 10, {"6x10"}},
                            {"9x18B", 18, {"9x18B"}},
                            {"osr18", 51, {"", "Old Standard TT", 26}},
                            {"gdr20", 120, {"", "Gentium Basic", 32}},
                            {"osr35n", 123, {"", "Old Standard TT", 49}}};

int number(std::string_view text) {
  return static_cast<int>(parse_integer(text).value());
}

BuiltinFont load(const Entry& entry) {
  std::string_view table = built_in_file("digole/drawing/builtin_fonts.txt");
  table.remove_prefix(table.find(fmt::format("\nfont {} ", entry.name)));
  const auto words = split_words(table.substr(0, table.find("\nfont ", 1)));
  BuiltinFont font{.name = std::string(entry.name), .id = entry.id};
  font.box = {number(words[3]), number(words[4]), number(words[5]), number(words[6])};
  font.line = {number(words[7]), number(words[8])};
  for (const std::string_view word : std::span(words).subspan(9)) {
    const auto halves = split(word, ':');
    const auto codes = split(halves[0], '-');
    const auto measures = split(halves[1], ',');
    for (int code = number(codes.front()); code <= number(codes.back()); ++code) {
      font.codes[code] = low_byte(code);
      font.glyphs[code] = {Mask({number(measures[0]), number(measures[1])}), number(measures[2]),
                           number(measures[3]), number(measures[4])};
    }
  }
  // The X11 fonts are the very ones that u8glib converted. The others are drawn anew from outlines.
  font.approximate = !fill_in_shapes(font, entry.look_alike) || entry.look_alike.x11_name.empty();
  return font;
}

}  // namespace

std::vector<std::string> builtin_font_names() {
  return names_in(kFonts);
}

const BuiltinFont* find_builtin_font(std::string_view name_or_number) {
  static std::mutex mutex;
  static std::map<int, BuiltinFont> loaded;
  for (const Entry& entry : kFonts) {
    if (to_lower(entry.name) != to_lower(name_or_number) && std::to_string(entry.id) != name_or_number) {
      continue;
    }
    const std::lock_guard lock(mutex);
    if (!loaded.contains(entry.id)) loaded[entry.id] = load(entry);
    return &loaded[entry.id];
  }
  return nullptr;
}

}  // namespace panelc::digole
