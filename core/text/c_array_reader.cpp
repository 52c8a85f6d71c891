#include "core/text/c_array_reader.h"

#include <algorithm>
#include <charconv>

#include "core/base/diagnostics.h"
#include "core/text/strings.h"

namespace panelc {
namespace {

/// What ends the comment that starts the text; empty if none does.
std::string_view comment_closer(std::string_view text) {
  if (text.starts_with("/*")) return "*/";
  if (text.starts_with("//")) return "\n";
  return {};
}

std::string without_comments(std::string_view source) {
  std::string code;
  while (!source.empty()) {
    const std::string_view closer = comment_closer(source);
    if (closer.empty()) {
      code += source.front();
      source.remove_prefix(1);
      continue;
    }
    const size_t end = source.find(closer, 2);
    if (end == std::string_view::npos) break;
    code += ' ';
    source.remove_prefix(end + closer.size());
  }
  return code;
}

/// The offset just after "= {", or npos.
size_t initialiser_start(std::string_view code) {
  for (size_t equals = code.find('='); equals != std::string_view::npos;
       equals = code.find('=', equals + 1)) {
    const size_t next = code.find_first_not_of(" \t\r\n", equals + 1);
    if (next != std::string_view::npos && code[next] == '{') return next + 1;
  }
  return std::string_view::npos;
}

int base_of(std::string_view literal) {
  if (literal.starts_with("0x")) return 16;
  if (literal.starts_with("0b")) return 2;
  return literal.starts_with('0') ? 8 : 10;
}

uint32_t parse_literal(std::string_view word) {
  const std::string lower = to_lower(word);
  std::string_view digits = std::string_view(lower).substr(0, lower.find_last_not_of("ul") + 1);
  const int base = base_of(digits);
  if (base == 16 || base == 2) digits.remove_prefix(2);
  uint32_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (result.ec != std::errc{} || result.ptr != end) {
    throw InputError("the array holds '{}'; only plain numbers can be read", word.substr(0, 24));
  }
  return value;
}

uint8_t checked_byte(int64_t value) {
  if (value < 0 || value > 255) {
    throw InputError("the array holds {}, which is not a byte; give an array of bytes", value);
  }
  return low_byte(value);
}

[[noreturn]] void fail_unclosed() {
  throw InputError("the array has no closing '}}'; copy the whole of it again");
}

bool is_in_word(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/// Code that was copied from a web page may have no-break spaces.
bool is_gap(char c) {
  return static_cast<uint8_t>(c) <= ' ' || static_cast<uint8_t>(c) >= 0x80;
}

/// Cuts source into words, literals, whole preprocessor lines and single signs, and drops its comments.
class Tokenizer {
 public:
  explicit Tokenizer(std::string_view source) : rest_(source) {}

  /// Empty at the end.
  std::string_view next() {
    skip_gaps();
    const std::string_view token = rest_.substr(0, token_length());
    rest_.remove_prefix(token.size());
    return token;
  }

 private:
  void skip_gaps() {
    for (;;) {
      rest_.remove_prefix(std::ranges::find_if_not(rest_, is_gap) - rest_.begin());
      const std::string_view closer = comment_closer(rest_);
      if (closer.empty()) return;
      const size_t end = rest_.find(closer, 2);
      rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + closer.size());
    }
  }

  size_t token_length() const {
    if (rest_.empty()) return 0;
    const char first = rest_[0];
    if (is_in_word(first)) return std::ranges::find_if_not(rest_, is_in_word) - rest_.begin();
    if (first != '"' && first != '\'' && first != '#') return 1;
    size_t at = 1;
    for (; at < rest_.size() && rest_[at] != '\n'; ++at) {
      if (first == '#' && rest_.substr(at).starts_with("/*")) break;
      if (first != '#' && rest_[at] == first) return at + 1;
      if (rest_[at] == '\\') at += rest_.substr(at + 1).starts_with("\r\n") ? 2 : 1;
    }
    return at;
  }

  std::string_view rest_;
};

/// The name is the last word before any "[", unless that is a macro which places the data.
CDefinition declared_by(std::vector<std::string_view> words) {
  words.erase(std::ranges::find(words, "["), words.end());
  std::erase_if(words, [](std::string_view word) {
    return !is_in_word(word[0]) || word == "const" || word == "static" || word == "PROGMEM";
  });
  const auto is_macro = [](std::string_view word) { return word == to_upper(word); };
  const auto is_type = [](std::string_view word) {
    return word.ends_with("_t") || word.starts_with("GFX") || word == "char";
  };
  while (words.size() > 2 && is_macro(words.back()) && !is_type(words[words.size() - 2])) words.pop_back();
  if (words.size() < 2) return {};
  return {.name = words.back(), .type = words[words.size() - 2]};
}

/// After the opening brace.
void read_braces(Tokenizer& tokens, CDefinition& definition) {
  for (int depth = 1; depth > 0 && !definition.is_cut_off;) {
    const std::string_view token = tokens.next();
    definition.is_cut_off = token.empty();
    if (token.starts_with('#')) definition.is_interrupted = true;
    if (token == "{" || token == "}") {
      depth += token == "{" ? 1 : -1;
    } else if (!definition.is_interrupted && !definition.is_cut_off) {
      definition.tokens.push_back(token);
    }
  }
}

void read_strings(std::string_view token, Tokenizer& tokens, CDefinition& definition) {
  definition.is_string = true;
  for (; token.starts_with('"'); token = tokens.next()) definition.tokens.push_back(token);
  definition.is_cut_off = token.empty();
  definition.is_interrupted = token.starts_with('#');
}

/// Reads the escape at the start of `rest`, which follows a backslash, and steps over it.
uint8_t take_escape(std::string_view& rest) {
  constexpr std::string_view kLetters = "abfnrtv";
  constexpr std::string_view kMeanings = "\a\b\f\n\r\t\v";
  const bool is_hex = rest.starts_with('x');
  const std::string_view digits = is_hex ? rest.substr(1) : rest.substr(0, 3);
  uint32_t value = 0;
  const auto number = std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 8);
  if (number.ec == std::errc{}) {
    rest.remove_prefix(number.ptr - rest.data());
    return checked_byte(value);
  }
  const size_t letter = kLetters.find(rest[0]);
  const char meaning = letter == std::string_view::npos ? rest[0] : kMeanings[letter];
  rest.remove_prefix(1);
  return static_cast<uint8_t>(meaning);
}

/// Of a string or a character, with its quotes.
void append_literal(Bytes& bytes, std::string_view literal) {
  std::string_view rest = literal.substr(1);
  while (rest.size() > 1) {
    const char next = rest[0];
    rest.remove_prefix(1);
    if (next != '\\') {
      bytes.push_back(static_cast<uint8_t>(next));
    } else if (rest.starts_with('\n') || rest.starts_with("\r\n")) {
      rest.remove_prefix(rest.find('\n') + 1);
    } else {
      bytes.push_back(take_escape(rest));
    }
  }
  if (rest != literal.substr(0, 1))
    throw InputError("a string has no closing quote; copy the whole of it again");
}

}  // namespace

bool looks_like_c_array(ByteView file) {
  const std::string_view text = as_text(file);
  return text.find('\0') == std::string_view::npos && text.find('[') != std::string_view::npos &&
         initialiser_start(without_comments(text)) != std::string_view::npos;
}

std::vector<uint32_t> read_c_array(std::string_view source) {
  const std::string code = without_comments(source);
  const size_t start = initialiser_start(code);
  const size_t end = code.find('}', start);
  if (end == std::string::npos) fail_unclosed();
  std::vector<uint32_t> values;
  for (const std::string_view word : split(std::string_view(code).substr(start, end - start), ',')) {
    if (!trim(word).empty()) values.push_back(parse_literal(trim(word)));
  }
  return values;
}

Bytes read_c_byte_array(std::string_view source) {
  Bytes bytes;
  for (const uint32_t value : read_c_array(source)) bytes.push_back(checked_byte(value));
  return bytes;
}

std::vector<CDefinition> read_c_definitions(std::string_view source) {
  std::vector<CDefinition> definitions;
  std::vector<std::string_view> declaration;
  Tokenizer tokens(source);
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    if (token == "=") {
      const std::string_view first = tokens.next();
      if (first == "{") read_braces(tokens, definitions.emplace_back(declared_by(declaration)));
      if (first.starts_with('"'))
        read_strings(first, tokens, definitions.emplace_back(declared_by(declaration)));
    }
    if (token == "=" || token == ";" || token == "{" || token == "}") {
      declaration.clear();
    } else {
      declaration.push_back(token);
    }
  }
  return definitions;
}

std::vector<CValue> values_of(const CDefinition& definition) {
  if (definition.is_cut_off) fail_unclosed();
  std::vector<CValue> values;
  for (CValue rest = definition.tokens; !rest.empty();) {
    const auto length = static_cast<size_t>(std::ranges::find(rest, ",") - rest.begin());
    if (length > 0) values.push_back(rest.first(length));
    rest = rest.subspan(std::min(length + 1, rest.size()));
  }
  return values;
}

Bytes bytes_of(const CDefinition& definition) {
  Bytes bytes;
  if (!definition.is_string) {
    for (const CValue& value : values_of(definition)) bytes.push_back(checked_byte(read_c_number(value)));
    return bytes;
  }
  for (const std::string_view literal : definition.tokens) append_literal(bytes, literal);
  if (!definition.is_cut_off && !definition.is_interrupted) bytes.push_back(0);
  return bytes;
}

int64_t read_c_number(const CValue& value) {
  Bytes character;
  if (value.size() == 1 && value[0].starts_with('\'')) append_literal(character, value[0]);
  if (character.size() == 1) return character[0];
  const bool is_negative = value[0] == "-";
  std::string digits;
  for (const std::string_view token : value.subspan(is_negative || value[0] == "+" ? 1 : 0)) {
    digits.append(digits.empty() ? "" : " ").append(token);
  }
  const int64_t number = parse_literal(digits);
  return is_negative ? -number : number;
}

}  // namespace panelc
