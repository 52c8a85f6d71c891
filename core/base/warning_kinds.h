// Every warning that panelc gives, by the name that ends its message. docs/reference.md lists them from here.
#pragma once

#include <string_view>

namespace panelc {

struct WarningKind {
  std::string_view name;
  std::string_view meaning;
};

inline constexpr WarningKind kWarningKinds[] = {
    {"blank", "A picture, an icon or a character has no ink, so nothing is drawn for it."},
    {"cmyk", "The colours of a CMYK JPEG without a profile are approximate. Export it as sRGB."},
    {"coarse", "A note: a character display has too few custom characters left for a widget's finer steps."},
    {"color-profile", "A picture's colour profile cannot be used, so its colours are taken as sRGB."},
    {"covered", "An item is hidden by one that comes later in the list, and so is painted over it."},
    {"curly-quotes", "A value stands in curly quotes, which YAML takes as part of the text."},
    {"cut-by-comment",
     "A `#` after a space has turned the rest of a value into a comment. Put it in quotes."},
    {"empty", "A shape has no width or no height, so nothing is drawn."},
    {"encoding", "A text file is not UTF-8 or UTF-16, and was read as Windows-1252. Check its accents."},
    {"example-characters",
     "A note: a field, list or marquee holds some characters only because its `example` or `value` has them, "
     "so other texts may show `?`. "
     "List all that it needs in `chars`."},
    {"first-frame", "A picture is animated, and only its first frame is used. Choose with `frame`."},
    {"flat-picture", "A picture comes out as one flat colour, as a black logo does on black."},
    {"font-not-stored", "The module has no room for a font, so its texts are sent as pictures."},
    {"glyph", "A glyph is not as its font meant it: cut, without its colours, or of another size."},
    {"hard-to-scan", "A QR code lacks the contrast, the margin or the squares that a scanner needs."},
    {"invisible", "An item has the colour of what is behind it, once the device's colours are reached."},
    {"missing-translation", "A key has no text in one language, so the first language's is shown."},
    {"name-clash",
     "A header's name, or a name in it, is also that of the C library, of Arduino.h or of another header of "
     "panelc's. `--strict` passes this one, as it matters only where firmware includes both."},
    {"not-a-language", "A column of `translations` is not known as a language, so it is left out."},
    {"not-stored",
     "A screen has `store: true` on a device that cannot store screens, so the firmware sends it."},
    {"not-tested", "`testcard` left out a pattern that would overwrite flash. `--overwrite` allows it."},
    {"not-unicode", "A bitmap font is not in Unicode, so characters are taken as its own codes."},
    {"outside-glass", "Content lies in a corner of a round panel, where there is no glass to show it."},
    {"overflow", "Content passes its box or the panel, or a field's example does not fit."},
    {"range-gaps", "A font lacks some of the characters of a `range`. The others are taken."},
    {"resent",
     "An I2C transaction failed, perhaps halfway, and was sent again. Some bytes may have come twice."},
    {"respelt-date", "A list of units has a column of dates or times, which a spreadsheet may have respelt."},
    {"shaping",
     "A text will look wrong: its font lacks the rules of its script, or it is set by firmware or in a "
     "converted font, and so glyph by glyph."},
    {"simulator", "The module behind a `sim:` port met a [violation](#violations)."},
    {"slow-update", "A note: setting a widget can keep the link and the module busy for over a second."},
    {"snapped", "The module's own font sits on a grid, so a text has moved to the nearest place before it."},
    {"svg-left-out", "An SVG holds something that cannot be drawn, such as HTML or a mesh gradient."},
    {"svg-text", "An SVG holds text, which is drawn with this computer's fonts. Convert it to paths."},
    {"unfinished-file", "An animated GIF has no end mark, so later frames may be missing."},
    {"unit-values", "A bundle has values that differ by unit, and `upload` was given none. Use `--set`."},
    {"unknown-device", "An entry of `on_device` looks like a misspelt device, and will never apply."},
    {"unused-key", "A key has no effect on this device, or beside the other keys."},
    {"unused-setting", "The device has no such setting, so it is left out."},
    {"unused-variable", "`-D` sets a variable that the description never uses."},
};

/// Made from a string literal, which does not compile unless it is in the table.
class WarningName {
 public:
  consteval WarningName(const char* name) : name_(name) {
    // g++ 12 refuses a constructor that ends in a throw, even one that is never reached.
    bool is_listed = false;
    for (const WarningKind& kind : kWarningKinds) is_listed = is_listed || kind.name == name_;
    if (!is_listed) throw "add this warning to kWarningKinds";
  }

  std::string_view text() const { return name_; }

 private:
  std::string_view name_;
};

}  // namespace panelc
