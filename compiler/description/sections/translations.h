#pragma once

#include <map>

#include "core/base/files.h"
#include "core/config/key_reader.h"

namespace panelc {

struct Translation {
  std::string text;
  Location where;
};

struct Translations {
  /// The first is the default. A description without translations has one language, which has no name.
  std::vector<std::string> languages{""};

  /// By key, a text for each language; an empty one is missing.
  std::map<std::string, std::vector<Translation>> texts;
};

/// `source` is a CSV or YAML file's path, or the map itself. `chosen` narrows and orders the languages.
Translations read_translations(const Value& source, const Value& chosen, std::vector<Path>& inputs);

}  // namespace panelc
