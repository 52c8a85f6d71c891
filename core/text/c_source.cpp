#include "core/text/c_source.h"

#include <algorithm>

#include <fmt/format.h>
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// Keywords of C and C++, and names that compilers, <stdint.h> or Arduino.h bring along.
constexpr std::string_view kReservedWords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
    "class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue "
    "decltype default delete do double dynamic_cast else enum explicit export extern false float for friend "
    "goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private "
    "protected public register reinterpret_cast requires restrict return short signed sizeof static "
    "static_assert static_cast struct switch template this thread_local throw true try typedef typeid "
    "typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq "
    "main std linux unix NULL AVR PROGMEM setup loop init byte word boolean delay map min max abs round log "
    "exp sin cos tan pow floor time clock index signal random exit free remove tone";

// Keeps an array in flash on an AVR and an ESP8266, and spares a warning in files that do not use it.
constexpr std::string_view kArrayMacro =
    "#ifndef PANELC_ARRAY\n"
    "#if defined(__AVR__)\n"
    "#include <avr/pgmspace.h>\n"
    "#define PANELC_ARRAY PROGMEM __attribute__((unused))\n"
    "#elif defined(ESP8266)\n"
    "#include <pgmspace.h>\n"
    "#define PANELC_ARRAY PROGMEM __attribute__((unused))\n"
    "#elif defined(__GNUC__)\n"
    "#define PANELC_ARRAY __attribute__((unused))\n"
    "#else\n"
    "#define PANELC_ARRAY\n"
    "#endif\n"
    "#endif\n\n";

bool is_alphanumeric(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// A backslash at the end of a line would join the next one to it.
char plain_ascii(char32_t c) {
  if (is_control(c)) return ' ';
  if (c == '\\') return '/';
  return c < 0x80 ? static_cast<char>(c) : '_';
}

std::string macro_prefix(const DataHeader& header) {
  return to_upper(c_identifier(header.name));
}

}  // namespace

std::string c_identifier(std::string_view name) {
  std::string result;
  for (const char c : name) {
    // Leading and doubled underscores are reserved.
    if (is_alphanumeric(c)) {
      result += c;
    } else if (!result.empty() && result.back() != '_') {
      result += '_';
    }
  }
  if (result.ends_with('_')) result.pop_back();
  if (result.empty()) return "data";
  if (result[0] <= '9') return "data_" + result;
  const auto reserved = split_words(kReservedWords);
  const bool taken = result.ends_with("_t") || std::ranges::find(reserved, result) != reserved.end();
  return taken ? result + "_data" : result;
}

std::string comment_safe(std::string_view text) {
  std::string result;
  for (const char32_t c : decode_utf8(replace_all(std::string(text), "©", "(c)"))) {
    const char plain = plain_ascii(c);
    const char last = result.empty() ? ' ' : result.back();
    if ((last == '*' && plain == '/') || (last == '/' && plain == '*') || (last == '?' && plain == '?')) {
      result += ' ';
    }
    result += plain;
  }
  return std::string(trim(result));
}

std::string c_comment(const std::vector<std::string>& lines) {
  std::string text = "/*\n";
  for (const std::string& line : lines) text += line.empty() ? " *\n" : " * " + comment_safe(line) + '\n';
  return text + " */\n";
}

std::string c_byte_list(ByteView bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  text.reserve(bytes.size() * 7);
  for (size_t i = 0; i < bytes.size(); ++i) {
    const char cell[] = {' ', '0', 'x', kDigits[bytes[i] >> 4], kDigits[bytes[i] & 15], ','};
    if (i % 16 == 0) text += ' ';
    text.append(cell, sizeof cell);
    if (i % 16 == 15 || i + 1 == bytes.size()) text += '\n';
  }
  return text;
}

std::string c_header_start(const DataHeader& header) {
  return c_comment(header.comment) +
         fmt::format("#ifndef PANELC_{0}_DATA_H\n#define PANELC_{0}_DATA_H\n\n#include <stdint.h>\n\n",
                     macro_prefix(header));
}

std::string_view c_array_macro() {
  return kArrayMacro;
}

std::string c_macros(const DataHeader& header) {
  const std::string macro = macro_prefix(header);
  std::string text;
  for (const auto& [suffix, value] : header.constants) {
    text += fmt::format("#define {}_{} {}\n", macro, suffix, value);
  }
  for (const auto& [suffix, value] : header.lists) {
    text += fmt::format("#define {}_{} {}\n", macro, suffix, value);
  }
  return text;
}

std::string c_byte_array(std::string_view name, ByteView bytes) {
  std::string text;
  if (count_of(bytes) > kLargestAvrArray) {
    text += fmt::format(
        "#ifdef __AVR__\n#error \"{} takes {} bytes, and an AVR array holds {} at most. Use a smaller size "
        "or format, or store it in the module with panelc build.\"\n#endif\n\n",
        name, bytes.size(), kLargestAvrArray);
  }
  text += fmt::format("static const uint8_t {}[{}] PANELC_ARRAY = {{\n", name, bytes.size());
  return text + c_byte_list(bytes) + "};\n";
}

std::string to_c(const DataHeader& header) {
  return c_header_start(header) + std::string(kArrayMacro) + c_macros(header) +
         fmt::format("#define {}_SIZE {}\n\n", macro_prefix(header), header.data.size()) +
         c_byte_array(c_identifier(header.name), header.data) + "\n#endif\n";
}

}  // namespace panelc
