#include "core/stream/trace.h"

#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// A file that is no trace at all would otherwise give an error for every line.
constexpr int kMostBadLines = 20;

std::string line_of(const Send& send) {
  switch (send.wire) {
    case Wire::kSpiCommand: return "C " + to_hex(send.bytes);
    case Wire::kSpiData: return "D " + to_hex(send.bytes);
    case Wire::kI2c: return fmt::format("I {:02X} {}", send.address, to_hex(send.bytes));
    default: return "T " + to_hex(send.bytes);
  }
}

Bytes hex_bytes(std::string_view text, size_t fewest, size_t most) {
  const auto bytes = parse_hex_bytes(text);
  if (!bytes) throw InputError("a byte is two hex digits; write bytes as in '4C 0D FF'");
  if (bytes->size() < fewest) throw InputError("a byte is missing; add it as two hex digits");
  if (bytes->size() > most) throw InputError("this event takes one byte; put each on a line of its own");
  return *bytes;
}

int number(std::string_view text, int min, int max) {
  const auto value = parse_integer(trim(text));
  if (value && *value >= min && *value <= max) return static_cast<int>(*value);
  throw InputError("'{}' does not fit here; write a whole number from {} to {}", trim(text), min, max);
}

Event parse_event(std::string_view line) {
  const std::string_view letter = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trim(line.substr(letter.size()));
  if (letter == "T") return Send{hex_bytes(rest, 0, SIZE_MAX)};
  if (letter == "C") return Send{hex_bytes(rest, 0, SIZE_MAX), Wire::kSpiCommand};
  if (letter == "D") return Send{hex_bytes(rest, 0, SIZE_MAX), Wire::kSpiData};
  if (letter == "W") return Wait{Duration(number(rest, 0, INT32_MAX))};
  if (letter == "A") return Await{hex_bytes(rest, 1, 1)[0]};
  if (letter == "R") return SetReset{number(rest, 0, 1) == 1};
  if (letter == "B") return SetBaud{number(rest, 50, 4'000'000)};
  if (letter == "Q") {
    const uint8_t address = hex_bytes(rest.substr(0, 2), 1, 1)[0];
    return I2cRead{address, number(rest.substr(2), 1, 1 << 24)};
  }
  if (letter == "I") {
    const Bytes bytes = hex_bytes(rest, 1, SIZE_MAX);
    return Send{{bytes.begin() + 1, bytes.end()}, Wire::kI2c, bytes[0]};
  }
  throw InputError("unknown event '{}'; a line starts with T, C, D, I, Q, W, A, R, B or #",
                   letter.substr(0, 20));
}

}  // namespace

std::string to_trace(const Stream& stream) {
  const Overloaded to_line{
      [](const Send& send) { return line_of(send); },
      [](const Wait& wait) { return fmt::format("W {}", wait.time.count()); },
      [](const Await& await) { return fmt::format("A {:02X}", await.byte); },
      [](const I2cRead& read) { return fmt::format("Q {:02X} {}", read.address, read.count); },
      [](const SetReset& reset) { return fmt::format("R {:d}", reset.level); },
      [](const SetBaud& baud) { return fmt::format("B {}", baud.rate); },
      // A line break would turn the rest of the remark into an event.
      [](const Note& note) { return "# " + replace_all(printable(note.text), "\n", " "); }};
  std::string text;
  for (const Event& event : stream) text += std::visit(to_line, event) + '\n';
  return text;
}

Stream parse_trace(const std::shared_ptr<const Source>& source) {
  Stream stream;
  Diagnostics diagnostics;
  int line_number = 0;
  for (std::string_view line : split(source->text, '\n')) {
    ++line_number;
    line = trim(line);
    if (line.starts_with('#')) {
      stream.emplace_back(Note{std::string(trim(line.substr(1)))});
    } else if (!line.empty() && diagnostics.error_count() < kMostBadLines) {
      diagnostics.attempt({source, line_number, 1},
                          [&] { stream.push_back(parse_event(line.substr(0, line.find('#')))); });
    }
  }
  diagnostics.throw_if_failed();
  return stream;
}

}  // namespace panelc
