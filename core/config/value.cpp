#include "core/config/value.h"

#include <algorithm>
#include <cmath>

#include "core/config/yaml/slips.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

std::string kind_of(const Node& node) {
  switch (node.kind) {
    case Node::Kind::kEmpty: return "nothing";
    case Node::Kind::kList: return "a list";
    case Node::Kind::kMap: return "a map";
    default: return fmt::format("'{}'", node.text);
  }
}

/// Whether an empty value is followed on its line by '#' and a hex digit.
bool hides_color(const Location& location) {
  if (!location.source || location.line == 0) return false;
  const auto lines = split(location.source->text, '\n');
  return location.line <= count_of(lines) && find_bare_color(lines[location.line - 1]) != std::string::npos;
}

/// Names what makes a text look like a whole number when it is none.
std::string number_slip(std::string_view text) {
  for (const char32_t character : decode_utf8(text)) {
    if (character == ',') return ", with a decimal or thousands comma";
    if (character > '~') return ", with " + describe(character);
  }
  return {};
}

bool in_curly_quotes(std::string_view text) {
  return (text.starts_with("“") && text.ends_with("”")) || (text.starts_with("‘") && text.ends_with("’"));
}

/// The type itself or the first of its alternatives that is of this kind; else null.
const ValueType* alternative(const ValueType* type, ValueType::Kind kind) {
  if (!type || type->kind == kind) return type;
  if (type->kind != ValueType::kEither) return nullptr;
  for (const ValueType& inner : type->inner) {
    if (const ValueType* const found = alternative(&inner, kind)) return found;
  }
  return nullptr;
}

}  // namespace

const ValueType& Value::declared(ValueType::Kind kind) const {
  if (const ValueType* const type = alternative(type_, kind)) return *type;
  throw InternalError("the key '{}' is read as a type that its table does not give it", name_);
}

std::optional<std::string> Value::text() const {
  if (!node_) return std::nullopt;
  if (is(Node::Kind::kScalar)) {
    if (in_curly_quotes(node_->text)) {
      diagnostics_->warn(
          location(), "curly-quotes",
          "curly quotes are part of the text; use straight ones if they are meant to enclose it");
    }
    if (node_->cut_by_comment) {
      diagnostics_->warn(
          location(), "cut-by-comment",
          fmt::format(
              "'#' starts a comment, so this is only '{}'; put it all in quotes, or a space after the '#'",
              node_->text));
    }
    return node_->text;
  }
  if (!is(Node::Kind::kEmpty)) {
    error(fmt::format("'{}' takes a single value, not {}; put text that starts with a bracket in quotes",
                      name_, kind_of(*node_)));
  } else if (hides_color(location())) {
    error(fmt::format("'{}' has no value, because '#' starts a comment; put the colour in quotes", name_));
  } else {
    error(fmt::format("'{}' has no value; give it one or remove it", name_));
  }
  return std::nullopt;
}

std::optional<int> Value::integer() const {
  const ValueType& type = declared(ValueType::kInteger);
  return integer(type.min, type.max);
}

std::optional<int> Value::integer(int min, int max) const {
  const auto written = text();
  if (!written) return std::nullopt;
  std::string_view digits = trim(*written);
  if (digits.ends_with("px")) digits = trim(digits.substr(0, digits.size() - 2));
  const auto number = parse_integer(digits);
  if (!number) {
    error(fmt::format("'{}' is '{}'{}; write a whole number from {} to {}", name_, *written,
                      number_slip(digits), min, max));
  } else if (*number < min || *number > max) {
    error(fmt::format("'{}' is {}, which is out of range; use {} to {}", name_, *written, min, max));
  } else {
    return static_cast<int>(*number);
  }
  return std::nullopt;
}

std::optional<bool> Value::boolean() const {
  const auto written = text();
  if (!written) return std::nullopt;
  const std::string word = to_lower(*written);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  error(fmt::format("'{}' is '{}'; write true or false", name_, *written));
  return std::nullopt;
}

std::optional<Rgb> Value::color() const {
  return parsed(parse_color);
}

std::optional<Duration> Value::duration() const {
  return parsed([&](const std::string& text) {
    std::string_view digits = trim(text);
    const bool in_seconds = digits.ends_with('s') && !digits.ends_with("ms");
    if (digits.ends_with('s')) digits.remove_suffix(in_seconds ? 1 : 2);
    const double milliseconds = parse_decimal(trim(digits)).value_or(0) * (in_seconds ? 1000 : 1);
    if (milliseconds < 1 || milliseconds > 60'000) {
      throw InputError("'{}' is '{}'; write a time from 1 ms to 60 s, as in 250ms or 1.5s", name_, text);
    }
    return Duration(std::llround(milliseconds * 1000));
  });
}

std::optional<Size> Value::size(bool partial) const {
  return size_within(declared(ValueType::kSize).max, partial);
}

std::optional<Size> Value::size_within(int max, bool partial) const {
  const auto written = text();
  if (!written) return std::nullopt;
  const std::string plain = replace_all(to_lower(*written), "×", "x");
  const auto parts = split(plain, 'x');
  const auto side = [&](std::string_view part) -> std::optional<int> {
    if (partial && trim(part).empty()) return 0;
    const auto number = parse_integer(trim(part));
    return number && *number >= 1 && *number <= max ? std::optional(static_cast<int>(*number)) : std::nullopt;
  };
  if (parts.size() == 2) {
    const auto width = side(parts[0]);
    const auto height = side(parts[1]);
    if (width && height && *width + *height > 0) return Size{*width, *height};
  }
  error(fmt::format("'{}' is '{}'; write WIDTHxHEIGHT, each from 1 to {}, as in 160x128{}", name_, *written,
                    max, partial ? " (or 160x to keep the proportions)" : ""));
  return std::nullopt;
}

std::optional<Path> Value::path() const {
  const auto written = text();
  if (!written) return std::nullopt;
  if (location().line == 0) return *written;
  if (std::ranges::any_of(decode_utf8(*written), is_control)) {
    error(fmt::format("a backslash starts an escape inside \"...\", which spoils '{}'; write / in paths",
                      name_));
  }
  return Path(location().source->name).parent_path() / replace_all(*written, "\\", "/");
}

std::optional<int> Value::one_of(const std::vector<std::string>& words) const {
  const auto written = text();
  if (!written) return std::nullopt;
  for (int i = 0; i < count_of(words); ++i) {
    if (to_lower(words[i]) == to_lower(trim(*written))) return i;
  }
  const auto near = closest_match(*written, words);
  error(fmt::format("'{}' cannot be '{}'; {}use {}", name_, *written,
                    near ? fmt::format("did you mean '{}'? You can ", *near) : "", join_alternatives(words)));
  return std::nullopt;
}

std::optional<std::string> Value::word() const {
  const std::vector<std::string>& words = declared(ValueType::kChoice).choices;
  const std::optional<int> index = one_of(words);
  if (!index) return std::nullopt;
  return words[*index];
}

std::vector<Value> Value::list() const {
  if (!node_ || is(Node::Kind::kEmpty)) return {};
  if (!is(Node::Kind::kList)) {
    error(fmt::format("'{}' must be a list, not {}; start each entry with '- '", name_, kind_of(*node_)));
  }
  std::vector<Value> values;
  const ValueType* const type = alternative(type_, ValueType::kList);
  for (const Node& item : node_->items) {
    values.emplace_back(&item, name_, *diagnostics_, type ? &type->inner.front() : nullptr);
  }
  return values;
}

std::vector<Value> Value::one_or_more() const {
  return !node_ || is(Node::Kind::kList) ? list() : std::vector{*this};
}

std::span<const Node::Entry> Value::entries() const {
  if (!node_ || is(Node::Kind::kEmpty)) return {};
  if (!is(Node::Kind::kMap)) {
    error(fmt::format("'{}' must hold 'key: value' pairs, not {}; check the indentation and brackets", name_,
                      kind_of(*node_)));
  }
  return node_->entries;
}

}  // namespace panelc
