// The patterns of `panelc testcard` for Digole: one for each guess in digole.yaml that bears on the model.
#include "backends/families/digole/drawing/builtin_fonts.h"
#include "backends/families/digole/family.h"
#include "backends/families/digole/memory_map.h"
#include "backends/protocol/backend.h"
#include "fonts/formats/u8g.h"

namespace panelc::digole {
namespace {

// The pattern for long coordinates draws up to 298.
constexpr int kEscapeTestSide = 300;
// More would time the drawing more finely, and take longer.
constexpr int kMostRepeats = 24;

class Card {
 public:
  explicit Card(const Backend& backend) : backend_(backend), device_(backend.device()) {}

  std::vector<TestPattern> patterns() const {
    if (!is_graphic(device_)) {
      return {{"character_rom",
               "Which character is shown?",
               {"a yen sign", "a backslash"},
               {},
               backend_.assembler().assemble(parse_commands(R"(CL; TP 0 0; TT "\\")"))}};
    }
    std::vector<TestPattern> all{baseline(), text_wrap(), high_codes()};
    const bool modern = is_modern(device_);
    if (!is_color(device_)) all.push_back(tile_zeros());
    if (modern) all.push_back(stored_corners());
    if (modern && std::max(device_.size.width, device_.size.height) >= kEscapeTestSide) {
      all.push_back(stored_escape());
    }
    if (!modern && has_slots(device_)) add_start_screens(all);
    if (!modern && has_flash_chip(device_)) all.push_back(old_set_positions());
    if (firmware(device_) >= kHasEscapes) all.push_back(escape_opcodes());
    all.push_back(drawing_speed());
    return all;
  }

 private:
  /// Draws in white on a cleared screen.
  Stream draw(const std::string& commands) const {
    Commands all = backend_.emitter().translate({op::Clear{{kBlack, device_.format()}}}, Dialect::kLive);
    const std::string white = is_color(device_) ? "SC 255;" : "SC 1;";
    for (Command& command : parse_commands(white + commands)) all.push_back(std::move(command));
    return backend_.assembler().assemble(all);
  }

  Region scratch_set(std::string_view bytes) const {
    return {kFlash, flash_size(device_) - kChunk, to_bytes(bytes), Role::kScreen, "test pattern"};
  }

  TestPattern baseline() const {
    return {"baseline",
            "Is there a gap between the letters and the line under them?",
            {"yes, of one pixel", "no, they touch"},
            {},
            draw(R"(SF 18; DM 'O'; ETP 8 24; TT "HHHH"; FR 4 25 50 26)")};
  }

  TestPattern text_wrap() const {
    return {"text_wrap",
            "Where are the three letters i?",
            {"at the right edge", "on the left, a line lower"},
            {},
            draw(fmt::format(R"(SF 120; DM 'O'; ETP {} 26; TT "iii")", device_.size.width - 34))};
  }

  TestPattern high_codes() const {
    const FontSlot slot = backend_.programmer().storage().font_slots.at(kFontSlots - 1);
    const Glyph square{Mask({12, 12}, 1), 16};
    const Bytes font = write_u8g({{'A', square}, {0xC4, square}}, 0);
    return {
        "high_codes",
        "How many squares are there?",
        {"two", "one"},
        {{kFlash, slot.area.address, font, Role::kFont, "test font"}},
        draw(fmt::format(R"({} {}; DM 'O'; ETP 8 24; TT "A\xC4")", slot.live_only ? "SFF" : "SF", slot.id))};
  }

  TestPattern tile_zeros() const {
    return {"mono_tile_zeros",
            "Does the lit square have a hole?",
            {"yes", "no"},
            {},
            draw("FR 8 8 31 31; DIM 16 16 8 8 <00 00 00 00 00 00 00 00>")};
  }

  // In the next two, the byte 0x20 is an operand to one kind of module and a filler to the other.
  TestPattern stored_corners() const {
    const Region set = scratch_set(
        "GP\x01\x01"
        "FR\x08\x08\x20\x20\xFF");
    return {"stored_corners",
            "What is shown?",
            {"a large square away from the corner", "a small square in the corner"},
            {set},
            draw(fmt::format("FLMCS {}", set.address))};
  }

  TestPattern stored_escape() const {
    const bool wide = device_.size.width >= kEscapeTestSide;
    const Region set = scratch_set(std::string(wide ? "GP\xFF\x20\x20" : "GP\x20\xFF\x20") + "DIM\x08\x08" +
                                   std::string(9, '\xFF'));
    return {"stored_escape",
            "Is the small square inside the frame?",
            {"yes", "no, it is beside it"},
            {set},
            draw(fmt::format("{}; FLMCS {}", wide ? "DR 283 28 298 43" : "DR 28 283 43 298", set.address))};
  }

  TestPattern old_set_positions() const {
    const Region set = scratch_set(
        "GP\x01\x01"
        "FR\x08\x08\x20\x20\xFF\xFF\xFF");
    return {"old_set_positions",
            "What is shown?",
            {"a small square in the corner", "a large square away from the corner"},
            {set},
            draw(fmt::format("FLMCS {}", set.address))};
  }

  // 1B 13 is DIM. To a module that does not know that, none of the bytes is a command.
  TestPattern escape_opcodes() const {
    return {"escape_opcodes",
            "Is there a square inside the frame?",
            {"no", "yes"},
            {},
            draw(fmt::format("DR 4 4 27 27; raw <1B 13 08 08 10 10 {}>", to_hex(Bytes(32, 0xFF))))};
  }

  /// `commands` over and over, as often as the receive buffer holds them with room for a question.
  TimedDrawing timed(std::string key, const std::string& setup, const std::string& commands,
                     int64_t pixels) const {
    const Bytes once = sent_bytes(backend_.assembler().assemble(parse_commands(commands)));
    const int repeats = std::clamp(device_.buffer / 2 / count_of(once), 1, kMostRepeats);
    Send all;
    for (int i = 0; i < repeats; ++i) append(all.bytes, once);
    return {std::move(key), {}, draw(setup), {all}, repeats * pixels};
  }

  /// It is stored, since the wire would be slower than the drawing.
  TimedDrawing timed_picture() const {
    const PixelFormat format = is_color(device_) ? PixelFormat::kRgb565 : PixelFormat::kMono;
    // Either fits a sector.
    const Rect wanted = is_color(device_) ? Rect{0, 0, 44, 44} : Rect{0, 0, 128, 64};
    const Size size = wanted.intersect(Rect::of(device_.size)).size();
    const Command picture{is_color(device_) ? "EDIM2" : "DIM",
                          {0, 0, size.width, size.height},
                          Bytes(packed_size(size, format), 0x55)};
    const int address = flash_size(device_) - kSector;
    TimedDrawing drawing = timed("picture_ns", "", fmt::format("FLMCS {}", address), size.area());
    drawing.stored = {{kFlash, address, backend_.assembler().store({picture}, Dialect::kStored),
                       Role::kScreen, "test pattern"}};
    return drawing;
  }

  TestPattern drawing_speed() const {
    const Point last = Rect::of(device_.size).last();
    // The largest built-in font, so that drawing takes longer than sending.
    const int64_t digit = find_builtin_font("osr35n")->glyphs.at('8').ink.size().area();
    TestPattern pattern{.guess = "drawing_time", .question = "Measured, on a module that can answer."};
    pattern.timed = {timed("fill_ns", "", fmt::format("FR 0 0 {} {}", last.x, last.y), device_.size.area()),
                     timed("text_ns", "SF 123; DM 'O'", R"(ETP 0 40; TT "888")", 3 * digit)};
    if (is_modern(device_)) pattern.timed.push_back(timed_picture());
    return pattern;
  }

  void add_start_screens(std::vector<TestPattern>& all) const {
    Image lines(device_.size);
    lines.fill({0, 0, device_.size.width, 1}, kWhite);
    Bytes bytes = is_color(device_) ? backend_.assembler().store(parse_commands("CL; SC 255; FR 8 8 40 40"),
                                                                 Dialect::kStartScreen)
                                    : backend_.programmer().pack_start_screen(lines);
    // Read the other way round, this length is too long and is refused at once.
    bytes.resize(is_color(device_) ? 0x20 : bytes.size() + 0x20, 0);
    const auto add = [&](std::string guess, std::string question, std::vector<std::string> answers) {
      all.push_back({std::move(guess),
                     std::move(question),
                     std::move(answers),
                     {{kFlash, 0, bytes, Role::kStartScreen, "test pattern"}},
                     {},
                     true});
    };
    if (firmware(device_) >= kLengthOrderInDoubt) {
      add("start_length_order", "What is the start screen now?",
          {"a square or a line", "as before, or \"Data too long\" appeared"});
    }
    if (firmware(device_) == kCountOrderInDoubt && is_color(device_)) {
      add("start_count_order", "Does the start screen show a square?", {"yes", "no"});
    }
    if (!is_color(device_)) {
      add("start_page_top", "Where is the start screen's line?", {"at the very top", "seven rows lower"});
    }
  }

  const Backend& backend_;
  const Device& device_;
};

}  // namespace

std::vector<TestPattern> test_card(const Backend& backend) {
  return Card(backend).patterns();
}

}  // namespace panelc::digole
