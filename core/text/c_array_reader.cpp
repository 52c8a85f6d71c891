#include "core/text/c_array_reader.h"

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
  if (end == std::string::npos) throw InputError("the array has no closing '}}'; copy the whole of it again");
  std::vector<uint32_t> values;
  for (const std::string_view word : split(std::string_view(code).substr(start, end - start), ',')) {
    if (!trim(word).empty()) values.push_back(parse_literal(trim(word)));
  }
  return values;
}

Bytes read_c_byte_array(std::string_view source) {
  Bytes bytes;
  for (const uint32_t value : read_c_array(source)) {
    if (value > 255) {
      throw InputError("the array holds {}, which is not a byte; give an array of bytes", value);
    }
    bytes.push_back(low_byte(value));
  }
  return bytes;
}

}  // namespace panelc
