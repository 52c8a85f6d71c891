#include "core/config/key_reader.h"

#include <algorithm>

namespace panelc {
namespace {

void add_once(std::vector<std::string>& keys, std::string_view key) {
  if (std::ranges::find(keys, key) == keys.end()) keys.emplace_back(key);
}

/// Within braces, a slip in punctuation turns part of a value into a key that has none.
std::string remedy_for_stray(const Node::Entry& entry, const std::string& keys_taken) {
  const std::string& key = entry.key.text;
  if (entry.value.kind != Node::Kind::kEmpty) return keys_taken;
  if (key.find(':') != std::string::npos) return "put a space after the colon";
  if (key.find_first_of("0123456789") == 0) {
    return "a decimal comma ends a value here; write a whole number, or put text in quotes";
  }
  return "put text that holds a comma in quotes, or " + keys_taken;
}

}  // namespace

KeyReader::KeyReader(Value map) : map_(std::move(map)), errors_before_(map_.diagnostics().error_count()) {}

KeyReader::KeyReader(Value map, const KeyTable& table) : KeyReader(std::move(map)) {
  add(table);
  all_declared_ = true;
}

const Key* KeyReader::find(std::string_view key) const {
  for (const KeyTable* const table : tables_) {
    if (const Key* const found = table->find(key)) return found;
  }
  if (all_declared_) throw InternalError("the key '{}' of '{}' is read but not declared", key, map_.name());
  return nullptr;
}

Value KeyReader::operator[](std::string_view key) {
  const Key* const declared = find(key);
  const Node* const node = map_ ? map_.node().find(key) : nullptr;
  add_once(known_, key);
  if (!node && declared && declared->fallback.kind == Fallback::kRequired) add_once(missing_, key);
  return {node, std::string(key), map_.diagnostics(), declared ? &declared->type : nullptr};
}

Value KeyReader::required(std::string_view key) {
  Value value = (*this)[key];
  if (!value) add_once(missing_, key);
  return value;
}

template <typename Read>
auto KeyReader::or_default(std::string_view key, Read read) {
  auto result = read((*this)[key]);
  if (result) return result;
  const Key* const declared = find(key);
  if (declared && declared->fallback.kind == Fallback::kRequired) return result;
  if (declared && declared->fallback.kind == Fallback::kValue) {
    const Node written = Node::scalar(std::string(declared->fallback.text), {});
    Diagnostics unseen;
    result = read(Value(&written, std::string(key), unseen, &declared->type));
  }
  if (!result) throw InternalError("the key '{}' has no default that can be read", key);
  return result;
}

std::string KeyReader::text(std::string_view key) {
  return or_default(key, [](const Value& value) { return value.text(); }).value_or("");
}

int KeyReader::integer(std::string_view key) {
  const auto number = or_default(key, [](const Value& value) { return value.integer(); });
  return number ? *number : find(key)->type.min;
}

bool KeyReader::boolean(std::string_view key) {
  return or_default(key, [](const Value& value) { return value.boolean(); }).value_or(false);
}

Rgb KeyReader::color(std::string_view key) {
  return or_default(key, [](const Value& value) { return value.color(); }).value_or(kBlack);
}

Duration KeyReader::duration(std::string_view key) {
  return or_default(key, [](const Value& value) { return value.duration(); }).value_or(Duration{});
}

std::string KeyReader::word(std::string_view key) {
  const auto chosen = or_default(key, [](const Value& value) { return value.word(); });
  return chosen ? *chosen : find(key)->type.choices.front();
}

bool KeyReader::finish() {
  Diagnostics& diagnostics = map_.diagnostics();
  for (const Node::Entry& entry : map_.entries()) {
    const std::string& key = entry.key.text;
    if (std::ranges::find(known_, key) != known_.end()) continue;
    std::string remedy;
    if (const auto meant = closest_match(key, known_)) {
      remedy = fmt::format("did you mean '{}'?", *meant);
      // One slip, one message.
      std::erase(missing_, *meant);
    } else {
      remedy = remedy_for_stray(entry, fmt::format("'{}' takes {}", map_.name(), join(known_, ", ")));
    }
    diagnostics.error(entry.key.location, fmt::format("unknown key '{}'; {}", key, remedy));
  }
  if (map_.is(Node::Kind::kMap) || map_.is(Node::Kind::kEmpty)) {
    for (const std::string& key : missing_)
      map_.error(fmt::format("'{}' needs '{}'; add it", map_.name(), key));
  }
  return diagnostics.error_count() == errors_before_;
}

}  // namespace panelc
