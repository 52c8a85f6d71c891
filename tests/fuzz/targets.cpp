// One libFuzzer program for all that reads other people's bytes. $PANELC_FUZZ names the target. A target may
// refuse its input with an InputError; anything else, such as a failed self-check, is a finding.
#include <unistd.h>
#include <zlib.h>

#include "assets/decode/decode.h"
#include "backends/device/catalogue.h"
#include "backends/simulation/virtual_host.h"
#include "compiler/compile.h"
#include "compiler/description/sections/gettext/po_file.h"
#include "compiler/output/outputs.h"
#include "compiler/widgets/field/field.h"
#include "core/platform/process.h"
#include "core/stream/trace.h"
#include "core/text/csv.h"
#include "core/text/sheet/number_format.h"
#include "core/text/sheet/workbook.h"
#include "core/text/text_file.h"
#include "core/text/unicode.h"
#include "fonts/faces/face.h"
#include "fonts/formats/u8g2/u8g2.h"
#include "tests/support/layer_reader.h"

namespace panelc {
namespace {

std::shared_ptr<const Source> text_file(ByteView bytes) {
  Diagnostics ignored;
  return decode_text_file("input", bytes, ignored);
}

Project compile_text(ByteView text) {
  static const Path path = Path(environment_variable("TMPDIR").value_or("/tmp")) /
                           fmt::format("panelc-fuzz-{}.yaml", process_id());
  write_files({{path, to_bytes(text)}});
  InputFiles inputs;
  Diagnostics diagnostics;
  SearchCache cache;
  return compile(read_description(path, {}, inputs, diagnostics), {.record_steps = false}, cache, inputs,
                 diagnostics);
}

void fuzz_description(ByteView input) {
  output_files(compile_text(input), "out", false);
}

/// With a right checksum, or nothing would get past it.
void fuzz_bundle(ByteView input) {
  Bytes file = to_bytes(input.first(input.size() - std::min<size_t>(input.size(), 4)));
  append_big_endian(file, static_cast<int64_t>(crc32_z(0, file.data(), file.size())), 4);
  write_bundle(read_bundle(file, {}));
}

void fuzz_trace(ByteView input) {
  const std::string written = to_trace(parse_trace(text_file(input)));
  to_trace(parse_trace(text_file(as_bytes(written))));
}

void fuzz_u8g(ByteView input) {
  const std::unique_ptr<Face> face = open_array_face(input, "");
  for (char32_t character = 0; face && character < 256; ++character) face->glyph(character);
}

/// What can be read and written must then read the same.
void fuzz_u8g2(ByteView input) {
  const Glyphs glyphs = read_u8g2(input).glyphs;
  if (glyphs.empty() || glyphs.rbegin()->first > kLastU8g2Code) return;
  if (read_u8g2(write_u8g2(glyphs, {})).glyphs != glyphs) throw InternalError("a glyph has changed");
}

/// GFX fonts, the strings of u8g2, and bare BDF files.
void fuzz_font_source(ByteView input) {
  const std::unique_ptr<Face> face = open_array_face(input, "1");
  if (!face) return;
  for (const char32_t character : face->info().characters) face->glyph(character);
}

void fuzz_picture(ByteView input) {
  decode_picture(input);
}

void fuzz_csv(ByteView input) {
  const CsvTable table = read_csv(
      text_file(input), [](const CsvRow& row) { return row.size() > 1; }, "two columns");
  for (const CsvRow& row : table.rows) {
    if (row.size() != table.header.size()) throw InternalError("a row is not as long as the header");
  }
}

void fuzz_workbook(ByteView input) {
  const CsvTable table = read_workbook(
      input, "input", "", [](const CsvRow& row) { return row.size() > 1; }, "two columns");
  for (const CsvRow& row : table.rows) {
    if (row.size() != table.header.size()) throw InternalError("a row is not as long as the header");
  }
}

/// A number, a line break and a format's code. Few changes to a workbook get this far past its checksums.
void fuzz_number_format(ByteView input) {
  const std::vector<std::string_view> lines = split(as_text(input), '\n');
  CsvCell cell;
  if (lines.size() == 2) format_number(parse_decimal(lines[0]).value_or(0), lines[1], false, cell);
}

void fuzz_po(ByteView input) {
  Diagnostics ignored;
  for (const PoMessage& message : read_po("de.po", input, ignored).messages) {
    if (encode_utf8(decode_utf8(message.text)) != message.text) throw InternalError("a text is not UTF-8");
  }
}

/// The first byte picks the device, and the second whether the rest is a stored set and how it is paced.
void fuzz_simulator(ByteView input) {
  static const std::vector<Device> devices = [] {
    std::vector<Device> all;
    for (const std::string& name : catalogue_names()) {
      const Device& device = all.emplace_back(find_device(name).device);
      if (device.firmwares.empty()) continue;
      Node oldest = Node::map();
      oldest.set("firmware", Node::scalar(device.firmwares.front(), {}));
      all.push_back(find_device(name, {}, oldest).device);
    }
    return all;
  }();
  if (input.size() < 2) return;
  const Device& device = devices[input[0] % devices.size()];
  static const char* const prefix = std::getenv("PANELC_FUZZ_DEVICES");
  if (prefix && !device.name.starts_with(prefix)) return;
  const std::unique_ptr<Simulator> module = make_simulator(device);
  const ByteView bytes = input.subspan(2);
  if (input[1] & 1) module->run_stored(bytes);
  VirtualHost host(*module);
  for (const uint8_t byte : input[1] & 1 ? ByteView() : bytes) {
    // On SPI the high values are pixels, if the second byte says so.
    const Wire spi = input[1] & 4 && byte >= 0xF0 ? Wire::kSpiData : Wire::kSpiCommand;
    host.send({{byte}, device.links[0] == LinkKind::kSpi ? spi : Wire::kUart});
    if (input[1] & 2)
      host.wait(module->listens_at() > host.now() ? module->listens_at() - host.now() : Duration(1000));
  }
  host.settle();
  module->end_of_input();
  module->power_on();
  module->screen();
}

/// Whatever firmware passes to a field, the module must find nothing wrong with what it is sent.
void fuzz_field(ByteView input) {
  static const std::vector<Project> projects = [] {
    std::vector<Project> all;
    for (const std::string& name : catalogue_names()) {
      all.push_back(compile_text(as_bytes(
          fmt::format("{{panelc: 1, name: p, device: {}, fonts: {{f: {{family: DejaVu Sans, size: 6}}}}, "
                      "screens: {{s: {{items: [field: {{name: t, max: 6, align: right}}]}}}}}}",
                      name))));
    }
    return all;
  }();
  if (input.empty()) return;
  const Project& project = projects[input[0] % projects.size()];
  const std::unique_ptr<Simulator> module = make_simulator(project.bundle.device);
  for (const Region& region : project.bundle.regions)
    std::ranges::copy(region.bytes, module->memories.at(region.memory).begin() + region.address);
  VirtualHost host(*module);
  host.play(project.bundle.start);
  host.play(project.screens[0].show.stream);
  const BuiltScreen& screen = project.screens[0];
  HostFirmware firmware(*project.backend, 1, screen.composition, screen.widgets);
  host.play(run_field(screen.widgets[0], std::string(as_text(input.subspan(1))), firmware));
  host.settle();
  module->end_of_input();
  if (!module->violations.empty()) throw InternalError("{}", module->violations[0].message);
}

/// Two bytes give the format and the width. Each further one is a pixel, a run, or a repeat of what came
/// before.
void fuzz_packing(ByteView input) {
  if (input.size() < 3) return;
  std::vector<uint32_t> pixels{0};
  Unpacked picture{.packing = input[0] & 4 ? Packing::kBytes : Packing::kColors,
                   .seek_tokens = 1 << (input[0] >> 4)};
  picture.depth = 1 + input[0] % (picture.packing == Packing::kBytes ? 2 : 4);
  const int width = 1 + input[1];
  for (const uint8_t byte : input.subspan(2)) {
    if (byte < 0xC0) pixels.push_back(byte * 0x9E3779B1U >> (32 - 8 * picture.depth));
    const size_t distance = std::min<size_t>(pixels.size(), std::array{1, 3, 17, width}[byte & 3]);
    for (int left = byte < 0xC0 ? 0 : 1 << (byte >> 2 & 15) * 2 / 3; left > 0; --left) {
      pixels.push_back(pixels[pixels.size() - distance]);
    }
  }
  picture.pixels = Grid<uint32_t>({width, std::min(divide_up(count_of(pixels), width), 300)});
  pixels.resize(static_cast<size_t>(picture.pixels.size().area()));
  std::ranges::copy(pixels, picture.pixels.begin());

  LayerReader reader(pack_for_flash(picture), picture.packing, picture.depth);
  const auto check = [&](int x, int y, int count) {
    if (!std::ranges::equal(reader.read({x, y}, 0, count), std::span(picture.pixels.row(y) + x, count)))
      throw InternalError("row {} has changed", y);
  };
  for (int y = 0; y < picture.pixels.height(); ++y) check(0, y, width);
  for (size_t at = 1; at < input.size(); ++at) {
    const int x = input[at] % width;
    check(x, input[at - 1] % picture.pixels.height(), std::min(width - x, 9));
  }
}

constexpr Named<void (*)(ByteView)> kTargets[] = {{"description", fuzz_description},
                                                  {"bundle", fuzz_bundle},
                                                  {"trace", fuzz_trace},
                                                  {"u8g", fuzz_u8g},
                                                  {"u8g2", fuzz_u8g2},
                                                  {"font-source", fuzz_font_source},
                                                  {"picture", fuzz_picture},
                                                  {"csv", fuzz_csv},
                                                  {"workbook", fuzz_workbook},
                                                  {"number-format", fuzz_number_format},
                                                  {"po", fuzz_po},
                                                  {"simulator", fuzz_simulator},
                                                  {"packing", fuzz_packing},
                                                  {"field", fuzz_field}};

}  // namespace
}  // namespace panelc

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  static const auto target = [] {
    const char* const name = std::getenv("PANELC_FUZZ");
    for (const auto& known : panelc::kTargets) {
      if (name && known.name == name) return known.value;
    }
    throw panelc::UsageError("set PANELC_FUZZ to a target, or use scripts/fuzz");
  }();
  try {
    target({bytes, size});
  } catch (const panelc::Error& error) {
    if (error.failure() != panelc::Failure::kInput) throw;
  }
  return 0;
}
