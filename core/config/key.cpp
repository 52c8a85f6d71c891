#include "core/config/key.h"

namespace panelc {

namespace holds {

ValueType text() {
  return {ValueType::kText};
}

ValueType name() {
  return {ValueType::kName};
}

ValueType path() {
  return {ValueType::kPath};
}

ValueType boolean() {
  return {ValueType::kBoolean};
}

ValueType color() {
  return {ValueType::kColor};
}

ValueType duration() {
  return {ValueType::kDuration};
}

ValueType item() {
  return {ValueType::kItem};
}

ValueType anything() {
  return {ValueType::kAnything};
}

ValueType integer(int min, int max) {
  return {ValueType::kInteger, min, max};
}

ValueType number(int min, int max) {
  return {ValueType::kNumber, min, max};
}

ValueType length(int min, int max) {
  return {ValueType::kLength, min, max};
}

ValueType size(int longest_side) {
  return {ValueType::kSize, 1, longest_side};
}

ValueType one_of(std::vector<std::string> words) {
  return {.kind = ValueType::kChoice, .choices = std::move(words)};
}

ValueType keys(const KeyTable& table) {
  return {.kind = ValueType::kKeys, .table = &table};
}

ValueType list_of(ValueType entry) {
  return {.kind = ValueType::kList, .inner = {std::move(entry)}};
}

ValueType named(ValueType entry) {
  return {.kind = ValueType::kNamed, .inner = {std::move(entry)}};
}

ValueType either(ValueType first, ValueType second) {
  return {.kind = ValueType::kEither, .inner = {std::move(first), std::move(second)}};
}

ValueType one_or_more(const ValueType& entry) {
  return either(entry, list_of(entry));
}

}  // namespace holds

const Key* KeyTable::find(std::string_view key) const {
  if (const Key* const own = find_named(keys, key)) return own;
  for (const KeyTable* const table : shared) {
    if (const Key* const found = table->find(key)) return found;
  }
  return nullptr;
}

}  // namespace panelc
