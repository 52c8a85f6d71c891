#include "fonts/faces/system_fonts.h"

#include <fontconfig/fontconfig.h>

#include <set>
#include <tuple>

namespace panelc {
namespace {

struct InstalledFace {
  std::vector<std::string> families;
  std::vector<std::string> styles;
  std::string file;
  int index = 0;
  int weight = 0;  ///< 400 is regular.
  int slant = 0;
  int width = 0;
  int pixel_size = 0;  ///< 0 if scalable.
  bool variable = false;
};

std::vector<std::string> strings_of(FcPattern* pattern, const char* property) {
  std::vector<std::string> values;
  FcChar8* value = nullptr;
  while (FcPatternGetString(pattern, property, count_of(values), &value) == FcResultMatch) {
    values.emplace_back(reinterpret_cast<const char*>(value));
  }
  return values;
}

int number_of(FcPattern* pattern, const char* property, int otherwise) {
  FcPatternGetInteger(pattern, property, 0, &otherwise);
  return otherwise;
}

std::vector<InstalledFace> list_faces() {
  std::vector<InstalledFace> faces;
  const FcFontSet* const set = FcConfigGetFonts(nullptr, FcSetSystem);
  for (int i = 0; set && i < set->nfont; ++i) {
    FcPattern* const pattern = set->fonts[i];
    FcBool variable = FcFalse;
    FcPatternGetBool(pattern, FC_VARIABLE, 0, &variable);
    const auto files = strings_of(pattern, FC_FILE);
    if (files.empty()) continue;
    faces.push_back({strings_of(pattern, FC_FAMILY), strings_of(pattern, FC_STYLE), files[0],
                     number_of(pattern, FC_INDEX, 0),
                     FcWeightToOpenType(number_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR)),
                     number_of(pattern, FC_SLANT, 0), number_of(pattern, FC_WIDTH, FC_WIDTH_NORMAL),
                     number_of(pattern, FC_PIXEL_SIZE, 0), variable != FcFalse});
  }
  return faces;
}

const std::vector<InstalledFace>& installed_faces() {
  static const std::vector<InstalledFace> faces = list_faces();
  return faces;
}

bool has_name(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::any_of(names, [&](const std::string& own) { return to_lower(own) == to_lower(name); });
}

/// "DejaVu Sans Bold" names a family and a style at once.
bool has_full_name(const InstalledFace& face, const std::string& name) {
  return !face.families.empty() && !face.styles.empty() &&
         has_name({face.families[0] + ' ' + face.styles[0]}, name);
}

template <typename Keep>
void narrow(std::vector<InstalledFace>& faces, Keep keep) {
  std::erase_if(faces, [&](const InstalledFace& face) { return !keep(face); });
}

/// Sorted and without repeats.
template <typename Describe>
std::vector<std::string> choices(const std::vector<InstalledFace>& faces, Describe describe) {
  std::set<std::string> all;
  for (const InstalledFace& face : faces) {
    for (const std::string& name : describe(face)) all.insert(name);
  }
  return {all.begin(), all.end()};
}

struct GenericFamily {
  std::string_view names;
  std::string_view families;  ///< In order of preference. panelc's packages bring the first.
};

constexpr GenericFamily kGenericFamilies[] = {
    {"sans-serif,sans serif,sans,system-ui,ui-sans-serif",
     "DejaVu Sans,Liberation Sans,Noto Sans,Arial,Helvetica"},
    {"serif,ui-serif", "DejaVu Serif,Liberation Serif,Noto Serif,Times New Roman,Times"},
    {"monospace,mono,ui-monospace",
     "DejaVu Sans Mono,Liberation Mono,Noto Sans Mono,Consolas,Menlo,Courier New"}};

/// Empty unless the name is a generic one, and one of its families is installed.
std::vector<InstalledFace> faces_of_generic(const std::string& name) {
  for (const GenericFamily& generic : kGenericFamilies) {
    if (std::ranges::count(split(generic.names, ','), to_lower(name)) == 0) continue;
    for (const std::string_view family : split(generic.families, ',')) {
      std::vector<InstalledFace> faces = installed_faces();
      narrow(faces, [&](const auto& face) { return has_name(face.families, std::string(family)); });
      if (!faces.empty()) return faces;
    }
  }
  return {};
}

/// For a family and a style in other words than the font's, as in "DejaVu Sans Regular" or "DejaVuSans-Bold".
std::vector<InstalledFace> faces_called_loosely(const std::string& name) {
  std::vector<InstalledFace> faces = installed_faces();
  const std::string wanted = canonical_style(name);
  narrow(faces, [&](const InstalledFace& face) {
    return !face.families.empty() && !face.styles.empty() &&
           canonical_style(face.families[0] + ' ' + face.styles[0]) == wanted;
  });
  return faces;
}

std::vector<InstalledFace> faces_of_family(const std::string& family) {
  std::vector<InstalledFace> faces = installed_faces();
  narrow(faces,
         [&](const auto& face) { return has_name(face.families, family) || has_full_name(face, family); });
  if (faces.empty()) faces = faces_of_generic(family);
  if (faces.empty()) faces = faces_called_loosely(family);
  if (!faces.empty()) return faces;
  const auto closest =
      closest_match(family, choices(installed_faces(), [](const auto& f) { return f.families; }));
  throw InputError("no font of the family '{}' is installed; {}", family,
                   closest ? fmt::format("did you mean '{}'?", *closest)
                           : "install it, give its 'file', or choose from 'fc-list : family'");
}

}  // namespace

std::string canonical_style(std::string_view style) {
  const std::string words = replace_all(to_lower(style), "-", " ");
  std::string canonical;
  for (const std::string_view word : split_words(words)) {
    const bool is_plain =
        word == "regular" || word == "book" || word == "normal" || word == "roman" || word == "plain";
    if (!is_plain) canonical += word;
  }
  return replace_all(canonical, "oblique", "italic");
}

FontOptions resolve_family(FontOptions options) {
  const std::vector<InstalledFace> family = faces_of_family(options.family);
  std::vector<InstalledFace> faces = family;
  if (!options.face.empty()) {
    const auto index = parse_integer(options.face);
    narrow(faces, [&](const auto& face) { return has_name(face.styles, options.face); });
    if (faces.empty() && index) {
      faces = family;
      narrow(faces, [&](const auto& face) { return face.index == *index; });
    }
    if (faces.empty()) {
      faces = family;
      narrow(faces, [&](const auto& face) {
        return std::ranges::count(face.styles, canonical_style(options.face), canonical_style) > 0;
      });
    }
    if (faces.empty()) {
      throw InputError("'{}' has no face '{}'; {}", options.family, options.face,
                       suggest(options.face, choices(family, [](const auto& face) { return face.styles; })));
    }
  }
  if (options.weight) {
    narrow(faces, [&](const auto& face) { return face.variable || face.weight == *options.weight; });
    if (faces.empty()) {
      const auto weights =
          choices(family, [](const auto& face) { return std::array{std::to_string(face.weight)}; });
      throw InputError("'{}' has no weight {}; use {}", options.family, *options.weight,
                       join_alternatives(weights));
    }
  }
  // The right size, then upright, then of normal width and weight. The file settles ties alike on every run.
  const InstalledFace plainest = std::ranges::min(faces, {}, [&](const InstalledFace& face) {
    return std::tuple(face.pixel_size != 0 && face.pixel_size != options.size, face.slant,
                      std::abs(face.width - FC_WIDTH_NORMAL), std::abs(face.weight - 400), face.file,
                      face.index);
  });
  options.file = plainest.file;
  options.face = std::to_string(plainest.index);
  if (!plainest.variable) options.weight.reset();
  options.family.clear();
  return options;
}

}  // namespace panelc
