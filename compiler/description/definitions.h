// The named things of a description, which items refer to.
#pragma once

#include "compiler/description/items/item.h"
#include "compiler/description/reuse/expand.h"

namespace panelc {

struct Definitions {
  int edition = 1;
  Variables variables;
  std::map<std::string, Rgb> colors;
  std::map<std::string, Node> styles;
  std::map<std::string, Node> components;
  std::map<std::string, Node> screens;
  std::map<std::string, std::shared_ptr<const ImageSource>> images;  ///< Null where the entry has a mistake.
};

template <typename Defined>
std::vector<std::string> names_defined(const std::map<std::string, Defined>& section) {
  std::vector<std::string> names;
  for (const auto& entry : section) names.push_back(entry.first);
  return names;
}

/// A named colour, a CSS name or hex.
std::optional<Rgb> read_color(const Value& value, const Definitions& definitions);

/// The range of `max_bytes`, on a picture and on a screen.
ValueType byte_budget();

const KeyTable& image_keys();

/// An entry of `images`, or just its file. Null if it has a mistake.
std::shared_ptr<const ImageSource> read_image_source(const Value& value, const Definitions& definitions);

}  // namespace panelc
