#include "uploader/upload/keeping/secrecy.h"

namespace panelc {
namespace {

bool is_like_a_name(std::string_view text) {
  constexpr size_t kTooShortForSecret = 3;
  constexpr size_t kLongestName = 16;
  if (text.size() <= kTooShortForSecret || text == "key: value") return true;
  return text.size() <= kLongestName &&
         text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_- ") == std::string_view::npos;
}

/// Of the quotation that opens at `open`. An apostrophe within a word does not close it.
size_t end_of_quotation(std::string_view message, size_t open) {
  for (size_t at = message.find('\'', open + 1); at != std::string_view::npos;
       at = message.find('\'', at + 1)) {
    if (at + 1 == message.size() || std::string_view(" ,;?").find(message[at + 1]) != std::string_view::npos)
      return at;
  }
  return message.size();
}

std::string without_quotations(std::string_view message) {
  std::string text;
  for (size_t at = 0; at < message.size(); ++at) {
    if (message[at] != '\'' || (at > 0 && message[at - 1] != ' ')) {
      text += message[at];
      continue;
    }
    const size_t end = end_of_quotation(message, at);
    const std::string_view quoted = message.substr(at + 1, end - at - 1);
    text += fmt::format("'{}'", is_like_a_name(quoted) ? quoted : "...");
    at = end;
  }
  return text;
}

}  // namespace

std::string mention(const std::string& name, const std::string& value, const std::set<std::string>& secrets) {
  return secrets.empty() ? "'" + value + "'" : "the " + name;
}

void require_fit(const UnitSlot& slot, const UnitValues& values, const std::set<std::string>& secrets) {
  const auto is_given = [&](const std::string& name) { return values.contains(name); };
  if (slot.is_checksum() || !std::ranges::all_of(names_in_pattern(slot.pattern), is_given)) return;
  try {
    encode_slot(slot, values);
  } catch (const InputError& error) {
    if (secrets.empty()) throw;
    const std::string quoted = "'" + fill_pattern(slot.pattern, values) + "'";
    throw InputError("{}", replace_all(error.what(), quoted, "the value for " + slot.pattern));
  }
}

void require_one_value_each(const UnitValues& values, const std::set<std::string>& secrets) {
  for (const auto& [name, value] : values) {
    for (const std::string& secret : secrets) {
      if (secrets.contains(name) || normal_name(value).find(secret + '=') == std::string::npos) continue;
      throw UsageError("one --set has '{}=' within its value; give each value a --set of its own", secret);
    }
  }
}

std::vector<Diagnostic> without_quoted_lines(std::vector<Diagnostic> messages) {
  for (Diagnostic& message : messages) {
    std::shared_ptr<const Source>& source = message.location.source;
    if (source) source = Location::named(source->name).source;
  }
  return messages;
}

std::vector<Diagnostic> without_quotations(std::vector<Diagnostic> messages) {
  for (Diagnostic& message : messages) message.message = without_quotations(message.message);
  return without_quoted_lines(std::move(messages));
}

}  // namespace panelc
