#include "backends/bundle/bundle.h"

#include <zlib.h>

#include "backends/device/catalogue.h"
#include "backends/protocol/backend.h"

namespace panelc {
namespace {

// As in PNG, the line ends show up a transfer in text mode.
constexpr std::string_view kMagic = "\x89PANEL\r\n";
constexpr size_t kChecksumSize = 4;

uint32_t checksum(ByteView bytes) {
  return static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

class Writer {
 public:
  Writer& number(int64_t value) {
    append_big_endian(bytes, value, 4);
    return *this;
  }
  Writer& blob(ByteView value) {
    append(number(count_of(value)).bytes, value);
    return *this;
  }
  Writer& text(std::string_view value) { return blob(as_bytes(value)); }

  Writer& stream(const Stream& events) {
    const Overloaded write{
        [&](const Send& send) {
          number('S').number(static_cast<int>(send.wire)).number(send.address).blob(send.bytes);
        },
        [&](const Wait& wait) { number('W').number(wait.time.count()); },
        [&](const Await& await) { number('A').number(await.byte); },
        [&](const I2cRead& read) { number('Q').number(read.address).number(read.count); },
        [&](const SetReset& reset) { number('R').number(reset.level); },
        [&](const SetBaud& baud) { number('B').number(baud.rate); },
        [](const Note&) {}};
    for (const Event& event : events) std::visit(write, event);
    return *this;
  }

  void chunk(std::string_view tag, const Writer& content) {
    append(bytes, tag);
    blob(content.bytes);
  }

  Bytes bytes;
};

[[noreturn]] void fail_damaged(std::string_view reason) {
  throw InputError("the bundle is damaged ({}); copy it again or rebuild it", reason);
}

class Reader {
 public:
  explicit Reader(ByteView bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }

  ByteView take(size_t count) {
    if (count > rest_.size()) fail_damaged("a part is cut short");
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  int number(int min = 0, int max = 1 << 30) {
    const int64_t value = read_big_endian(take(4), 0, 4);
    if (value < min || value > max) fail_damaged("a number is out of range");
    return static_cast<int>(value);
  }

  uint8_t byte() { return low_byte(number(0, 255)); }
  ByteView blob() { return take(number()); }
  std::string text() { return std::string(as_text(blob())); }
  Node yaml() { return parse_yaml(std::make_shared<Source>(Source{"bundle", text()})); }

  Stream stream() {
    Stream events;
    while (!done()) events.push_back(event());
    return events;
  }

 private:
  Event event() {
    switch (number()) {
      case 'S': {
        const auto wire = static_cast<Wire>(number(0, static_cast<int>(Wire::kI2c)));
        const uint8_t address = byte();
        return Send{to_bytes(blob()), wire, address};
      }
      case 'W': return Wait{Duration(number())};
      case 'A': return Await{byte()};
      case 'Q': return I2cRead{byte(), number()};
      case 'R': return SetReset{number(0, 1) == 1};
      case 'B': return SetBaud{number(50)};
      default: fail_damaged("an event is unknown");
    }
  }

  ByteView rest_;
};

UnitSlot read_unit_field(Reader& in) {
  UnitSlot field{in.text(), in.number(), in.number(1),
                 static_cast<UnitSlot::Kind>(in.number(0, UnitSlot::kLastKind)), in.text()};
  field.little_endian = in.number(0, 1) == 1;
  field.covered_address = in.number();
  field.covered_size = in.number();
  field.padding = in.byte();
  field.room = in.number();
  while (!in.done()) {
    const auto character = static_cast<char32_t>(in.number(0, 0x10FFFF));
    field.characters[character] = {in.byte(), in.number(0, 255)};
  }
  return field;
}

Writer write_unit_field(const UnitSlot& field) {
  Writer out;
  out.text(field.memory).number(field.address).number(field.size).number(field.kind).text(field.pattern);
  out.number(field.little_endian).number(field.covered_address).number(field.covered_size);
  out.number(field.padding).number(field.room);
  for (const auto& [character, glyph] : field.characters)
    out.number(character).number(glyph.code).number(glyph.advance);
  return out;
}

void read_head(Reader& in, Bundle& bundle) {
  bundle.name = in.text();
  bundle.device = read_device(in.yaml());
  const Node settings = in.yaml();
  Diagnostics diagnostics;
  bundle.settings = read_settings({&settings, "settings", diagnostics}, bundle.device);
  diagnostics.throw_if_failed();
}

void check_addresses(const Bundle& bundle) {
  const std::vector<Memory> memories = Backend(bundle.device).programmer().memories();
  const auto check = [&](const std::string& name, int64_t address, int64_t size) {
    const Memory* const memory = find_named(memories, name);
    if (!memory || address + size > memory->size) fail_damaged("a part lies outside the device's memory");
  };
  for (const Region& region : bundle.regions) check(region.memory, region.address, count_of(region.bytes));
  for (const UnitSlot& field : bundle.unit_slots) {
    check(field.memory, field.address, field.size);
    check(field.memory, field.covered_address, field.covered_size);
  }
}

Bundle read_chunks(ByteView file) {
  if (!as_text(file).starts_with(kMagic)) {
    throw InputError(
        "this is not a bundle; give the .panel file that 'panelc build' or 'panelc splash' writes");
  }
  if (file.size() < kMagic.size() + 4 + kChecksumSize) fail_damaged("it is cut short");
  const ByteView content = file.first(file.size() - kChecksumSize);
  if (checksum(content) != read_big_endian(file, content.size(), kChecksumSize))
    fail_damaged("wrong checksum");
  Reader in(content.subspan(kMagic.size()));
  if (const int version = in.number(1); version > kBundleVersion) {
    throw InputError("the bundle has format {}, and this panelc reads up to {}; upgrade panelc", version,
                     kBundleVersion);
  }

  Bundle bundle;
  while (!in.done()) {
    const std::string_view tag = as_text(in.take(4));
    Reader chunk(in.blob());
    if (tag == "HEAD") {
      read_head(chunk, bundle);
    } else if (tag == "DATA") {
      Region region{.memory = chunk.text(), .address = chunk.number(), .bytes = to_bytes(chunk.blob())};
      region.role = static_cast<Role>(chunk.number(0, count_of(kRoles) - 1));
      region.label = chunk.text();
      bundle.regions.push_back(std::move(region));
    } else if (tag == "UNIT") {
      bundle.unit_slots.push_back(read_unit_field(chunk));
    } else if (tag == "STRT") {
      bundle.start = chunk.stream();
    } else if (tag == "SCRN") {
      bundle.screens.push_back({chunk.text(), chunk.stream()});
    } else if (tag == "gues") {
      bundle.guesses.push_back(chunk.text());
    } else if (tag[0] < 'a') {
      throw InputError("the bundle has a part from a newer panelc; upgrade panelc");
    }
  }
  if (bundle.device.family.empty()) fail_damaged("it names no device");
  check_addresses(bundle);
  return bundle;
}

}  // namespace

Bytes write_bundle(const Bundle& bundle) {
  Writer out{to_bytes(kMagic)};
  out.number(kBundleVersion);
  out.chunk("HEAD", Writer()
                        .text(bundle.name)
                        .text(to_yaml(bundle.device.definition))
                        .text(to_yaml(bundle.settings.definition)));
  for (const Region& region : bundle.regions) {
    out.chunk("DATA", Writer()
                          .text(region.memory)
                          .number(region.address)
                          .blob(region.bytes)
                          .number(static_cast<int>(region.role))
                          .text(region.label));
  }
  for (const UnitSlot& field : bundle.unit_slots) out.chunk("UNIT", write_unit_field(field));
  out.chunk("STRT", Writer().stream(bundle.start));
  for (const NamedStream& screen : bundle.screens)
    out.chunk("SCRN", Writer().text(screen.name).stream(screen.stream));
  for (const std::string& guess : bundle.guesses) out.chunk("gues", Writer().text(guess));
  return out.number(checksum(out.bytes)).bytes;
}

Bundle read_bundle(ByteView file, const Location& where) {
  try {
    return read_chunks(file);
  } catch (const Error& error) {
    throw Error(error.failure(), error.what(), where);
  }
}

std::string bundle_checksum(ByteView file) {
  return fmt::format("{:08x}", read_big_endian(file, file.size() - kChecksumSize, kChecksumSize));
}

}  // namespace panelc
