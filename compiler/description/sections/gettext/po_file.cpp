#include "compiler/description/sections/gettext/po_file.h"

#include <map>
#include <utility>

#include "compiler/description/sections/gettext/plural_rule.h"
#include "compiler/description/sections/language_names.h"
#include "core/text/charsets/code_pages.h"
#include "core/text/strings.h"
#include "core/text/text_file.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// The least number that is a plain plural in languages with a form of their own for two.
constexpr uint64_t kSeveral = 3;

bool is_utf8(std::string_view text) {
  return encode_utf8(decode_utf8(text)) == text;
}

/// It must be found before the text can be decoded, so by its bytes.
std::string declared_charset(std::string_view raw) {
  constexpr std::string_view kLabel = "charset=";
  const size_t start = raw.find(kLabel, raw.find("Content-Type:"));
  if (start == std::string_view::npos) return {};
  const std::string_view rest = raw.substr(start + kLabel.size());
  return std::string(rest.substr(0, rest.find_first_of("\\\"; \r\n")));
}

/// Editors save as UTF-8 or UTF-16 and leave the header as it was, so those win over what it declares.
std::shared_ptr<const Source> decode_po(const Location& file, ByteView bytes, Diagnostics& diagnostics) {
  const std::string_view raw = as_text(bytes);
  const std::string charset = to_upper(declared_charset(raw));
  const bool declares_another =
      !charset.empty() && !charset.starts_with("UTF") && charset != "CHARSET" && !charset.ends_with("ASCII");
  if (!declares_another || is_utf8(raw)) return decode_text_file(file.source->name, bytes, diagnostics);
  const std::optional<std::string> text = from_code_page(charset, raw);
  if (!text) {
    throw InputError(
        file, "panelc does not read the character set {}; convert the file with 'msgconv -t UTF-8'", charset);
  }
  return decode_text_file(file.source->name, as_bytes(*text), diagnostics);
}

struct PoString {
  std::string text;
  Location where;
};

struct PoEntry {
  bool is_fuzzy = false;
  std::optional<PoString> context;
  std::optional<PoString> id;
  std::optional<PoString> plural_id;
  std::vector<PoString> forms;
};

/// Takes what follows a backslash from the start of `rest`.
char take_escape(std::string_view& rest, const Location& where) {
  constexpr std::string_view kLetters = "ntrabfv\\\"'?";
  constexpr std::string_view kMeanings = "\n\t\r\a\b\f\v\\\"'?";
  if (const size_t letter = kLetters.find(rest.front()); letter != std::string_view::npos) {
    rest.remove_prefix(1);
    return kMeanings[letter];
  }
  const bool is_hex = rest.front() == 'x';
  const std::string_view digits = is_hex ? "0123456789abcdef" : "01234567";
  size_t value = 0;
  size_t length = is_hex ? 1 : 0;
  for (const char character : to_lower(rest.substr(length, is_hex ? 2 : 3))) {
    if (digits.find(character) == std::string_view::npos) break;
    value = value * digits.size() + digits.find(character);
    ++length;
  }
  if (value == 0 || value > 255) {
    throw InputError(where, "a backslash here starts no character; write \\\\ for the backslash itself");
  }
  rest.remove_prefix(length);
  return static_cast<char>(value);
}

/// The strings on the rest of a line, joined.
std::string unquoted(std::string_view rest, const Location& where) {
  std::string text;
  do {
    if (!rest.starts_with('"')) {
      throw InputError(where, "a text must stand in straight quotes; write \\\" for a quote within it");
    }
    rest.remove_prefix(1);
    while (!rest.starts_with('"')) {
      if (rest.size() < 2) {
        throw InputError(where, "the quotes are not closed on this line; add \" at its end");
      }
      const char character = rest.front();
      rest.remove_prefix(1);
      text += character == '\\' ? take_escape(rest, where) : character;
    }
    rest = trim(rest.substr(1));
  } while (!rest.empty() && !rest.starts_with('#'));
  return text;
}

class PoParser {
 public:
  std::vector<PoEntry> parse(const std::shared_ptr<const Source>& source) {
    Location where{source, 0, 1};
    for (const std::string_view written : split(source->text, '\n')) {
      ++where.line;
      const std::string_view line = trim(written);
      if (line.starts_with('#')) {
        read_comment(line);
      } else if (line.starts_with('"') && open_) {
        open_->text += unquoted(line, where);
      } else if (!line.empty()) {
        read_keyword(line, where);
      }
    }
    close_entry();
    return std::move(entries_);
  }

 private:
  void read_comment(std::string_view line) {
    // An obsolete entry is all comments, and takes the flags above it along.
    if (line.starts_with("#~")) next_is_fuzzy_ = false;
    if (!line.starts_with("#,")) return;
    for (const std::string_view flag : split(line.substr(2), ',')) {
      if (trim(flag) == "fuzzy") next_is_fuzzy_ = true;
    }
  }

  void read_keyword(std::string_view line, const Location& where) {
    const std::string_view keyword = line.substr(0, line.find_first_of(" \t\""));
    if ((keyword == "msgctxt" || keyword == "msgid") && entry_.id) close_entry();
    const std::string form = entry_.plural_id ? fmt::format("msgstr[{}]", entry_.forms.size()) : "msgstr";
    if (keyword == "msgctxt" && !entry_.context) {
      open_ = &entry_.context.emplace();
    } else if (keyword == "msgid") {
      open_ = &entry_.id.emplace();
      entry_.is_fuzzy = std::exchange(next_is_fuzzy_, false);
    } else if (keyword == "msgid_plural" && entry_.id && !entry_.plural_id && entry_.forms.empty()) {
      open_ = &entry_.plural_id.emplace();
    } else if (keyword == form && entry_.id && (entry_.plural_id || entry_.forms.empty())) {
      open_ = &entry_.forms.emplace_back();
    } else {
      throw InputError(
          where,
          "this line does not belong here in a .po file; write {}, or start a comment with '#'. A "
          "table belongs in a CSV file",
          entry_.id && entry_.forms.empty() ? form : "msgid");
    }
    *open_ = {unquoted(trim(line.substr(keyword.size())), where), where};
  }

  void close_entry() {
    open_ = nullptr;
    if (!entry_.id && !entry_.context) return;
    if (entry_.forms.empty()) {
      const Location& where = entry_.id ? entry_.id->where : entry_.context->where;
      throw InputError(where, "this message has no msgstr; add one, even if it is empty");
    }
    entries_.push_back(std::exchange(entry_, {}));
  }

  std::vector<PoEntry> entries_;
  PoEntry entry_;
  PoString* open_ = nullptr;  ///< The string that a line of only quotes goes on with.
  bool next_is_fuzzy_ = false;
};

bool is_header(const PoEntry& entry) {
  return !entry.context && entry.id->text.empty();
}

class PoReader {
 public:
  PoReader(const Path& path, std::vector<PoEntry> entries)
      : path_(path), is_template_(to_lower(path.extension()) == ".pot"), entries_(std::move(entries)) {
    const auto header = std::ranges::find_if(entries_, is_header);
    header_ = header == entries_.end() ? PoString{"", location_of(path)} : header->forms.front();
  }

  PoFile read() const {
    PoFile file{language(), header_.where};
    std::map<std::pair<std::optional<std::string>, std::string>, int> lines;
    for (const PoEntry& entry : entries_) {
      if (is_header(entry)) continue;
      PoMessage one = message(entry, *entry.id, 1);
      if (const auto [first, is_new] = lines.emplace(std::pair(one.context, one.id), entry.id->where.line);
          !is_new) {
        throw InputError(entry.id->where, "the msgid '{}' is given twice, first at line {}; remove one",
                         one.id, first->second);
      }
      file.messages.push_back(std::move(one));
    }
    // A plural gives way to a message that has its words as a msgid.
    for (const PoEntry& entry : entries_) {
      if (!entry.plural_id) continue;
      PoMessage several = message(entry, *entry.plural_id, kSeveral);
      if (!lines.contains({several.context, several.id})) file.messages.push_back(std::move(several));
    }
    return file;
  }

 private:
  std::string_view header_value(std::string_view name) const {
    for (const std::string_view line : split(header_.text, '\n')) {
      const size_t colon = line.find(':');
      if (colon != std::string_view::npos && to_lower(trim(line.substr(0, colon))) == name) {
        return trim(line.substr(colon + 1));
      }
    }
    return {};
  }

  /// By the header, or else as in de.po, de/LC_MESSAGES/panel.po or de/panel.po.
  std::string language() const {
    const auto as_name = [](std::string_view code) {
      return replace_all(to_lower(code.substr(0, code.find('.'))), "@", "_");
    };
    if (!header_value("language").empty()) return as_name(header_value("language"));
    if (is_template_) return "en";
    Path folder = path_.parent_path();
    if (folder.filename() == "LC_MESSAGES") folder = folder.parent_path();
    for (const Path& name : {path_.stem(), folder.filename()}) {
      if (heading_kind(name.utf8()) == HeadingKind::kLanguage) return as_name(name.utf8());
    }
    throw InputError(
        header_.where,
        "the file does not say its language; add \"Language: de\\n\" to its header, or name it as in de.po");
  }

  const PoString& form_for(const PoEntry& entry, uint64_t count) const {
    if (!entry.plural_id) return entry.forms.front();
    const std::string rules = replace_all(std::string(header_value("plural-forms")), " ", "");
    constexpr std::string_view kLabel = "plural=";
    const size_t label = rules.find(kLabel);
    // Without a rule, or with a template's placeholder for one, gettext counts as in English.
    const bool has_rule = label != std::string::npos && rules.find("EXPRESSION") == std::string::npos;
    const std::string rule = has_rule ? rules.substr(label + kLabel.size()) : "n!=1";
    const std::optional<uint64_t> form = plural_form(rule.substr(0, rule.find(';')), count);
    if (!form) {
      throw InputError(header_.where,
                       "the header's Plural-Forms cannot be read; write as in nplurals=2; plural=n != 1;");
    }
    if (*form >= entry.forms.size()) {
      throw InputError(entry.id->where,
                       "this message lacks msgstr[{}], which the header's Plural-Forms asks for; add it",
                       *form);
    }
    return entry.forms[static_cast<size_t>(*form)];
  }

  /// Escapes stand for bytes of the file's character set.
  std::string characters(const PoString& string) const {
    if (is_utf8(string.text)) return compose_accents(string.text);
    const bool has_only_escapes =
        std::ranges::all_of(string.where.source->text, [](char c) { return (c & 0x80) == 0; });
    const auto text = from_code_page(declared_charset(header_.text), string.text);
    if (text && has_only_escapes) return *text;
    throw InputError(string.where, "the escapes here make no UTF-8; write the characters themselves");
  }

  PoMessage message(const PoEntry& entry, const PoString& id, uint64_t count) const {
    const PoString& text = is_template_ ? id : form_for(entry, count);
    return {entry.context ? std::optional(characters(*entry.context)) : std::nullopt, characters(id),
            entry.is_fuzzy && !is_template_ ? "" : characters(text), text.where};
  }

  const Path& path_;
  bool is_template_;
  std::vector<PoEntry> entries_;
  PoString header_;
};

}  // namespace

PoFile read_po(const Path& path, ByteView bytes, Diagnostics& diagnostics) {
  return PoReader(path, PoParser().parse(decode_po(location_of(path), bytes, diagnostics))).read();
}

}  // namespace panelc
