// gettext's .po files, in which Poedit, Weblate and the like keep the texts of one language.
//
//     #, fuzzy                 a guess that nobody has checked, and that must not be shown
//     msgctxt "door"           tells apart two messages that have one msgid
//     msgid "Open"             the key
//     msgstr "Offen"           the text, as C strings that may go on over several lines
//
// The message with an empty msgid is a header, which names the language, the character set and the rule for
// plurals. A .pot file is the template, whose texts are the msgids themselves. gettext's own reader is under
// the GPL, which panelc cannot link with.
#pragma once

#include <optional>

#include "core/base/files.h"

namespace panelc {

struct PoMessage {
  std::optional<std::string> context;
  std::string id;
  std::string text;  ///< Empty if it is not translated, or is fuzzy.
  Location where;
};

struct PoFile {
  std::string language;  ///< In lower case.
  Location where;

  /// One with plural forms is here twice: by its msgid for one thing, and by its msgid_plural for several.
  std::vector<PoMessage> messages;
};

/// The path is for messages, and gives the language if the header does not. Throws InputError.
PoFile read_po(const Path& path, ByteView bytes, Diagnostics& diagnostics);

}  // namespace panelc
