#pragma once

#include <functional>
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

/// Fills in the variables of a text that comes from a file.
using TextFiller = std::function<void(Node& text)>;

/// `source` is a file's path, a list of them, or the map itself. `earlier` are those of included files, which
/// supply the keys that it lacks. `chosen` narrows and orders the languages.
Translations read_translations(const Value& source, const std::vector<Node>& earlier, const Value& chosen,
                               std::vector<Path>& inputs, const TextFiller& fill);

}  // namespace panelc
