// A simulated SGD-A, by its manual (see commands.h). Tones are written down as text. What the manual leaves
// open, such as a bitmap that starts within a bank or passes the edge, is a violation.
#include <utility>

#include "backends/families/sgd_a/commands.h"
#include "backends/families/sgd_a/family.h"
#include "backends/families/sgd_a/violations.h"
#include "core/gfx/shapes.h"

namespace panelc::sgd_a {
namespace {

class Module : public Simulator {
 public:
  explicit Module(const Device& device) : Simulator(device) {
    memories[kEeprom].assign(traits(device).eeprom, 0xFF);
  }

  Image screen() const override { return pixels_; }
  std::string text() const override { return tones_; }

  void end_of_input() override {
    if (!pending_.empty()) violate_unfinished();
  }

 private:
  void boot() override {
    clear();
    ram_.assign(kRamSize, 0);
    pending_.clear();
    asleep_ = false;
  }

  void clear() {
    pixels_ = Image(device_.size, kWhite);
    pointer_ = {};
  }

  void consume(uint8_t byte, Wire) override {
    if (std::exchange(asleep_, false)) {
      if (byte != kPing) {
        violate(own_violation("asleep"), "the first command after sleep is lost; send 'wake' first");
      }
      return;
    }
    pending_.push_back(byte);
    const CommandSpec* const spec = find_code(command_specs(), pending_[0]);
    if (!spec) {
      pending_.clear();
      violate(common_violation("junk"), "a byte starts no command and is skipped");
      return;
    }
    if (pending_.size() < full_size(*spec)) return;

    Command command{std::string(spec->name)};
    if (spec->payload.empty()) {
      command.operands.assign(pending_.begin() + 1, pending_.end());
    } else {
      command.payload.assign(pending_.begin() + 2, pending_.end());
    }
    if (spec->code == kTimerTone && guess("tone_order").is("duration_first")) {
      std::ranges::rotate(command.operands, command.operands.begin() + 1);
    }
    run_step(command, count_of(pending_), [&] {
      check_operands(*spec, command);
      work_undisturbed(spec->busy);
      execute(spec->code, command.operands, command.payload);
    });
    pending_.clear();
  }

  /// Of the pending command, as far as can be told yet. A payload has its count in front.
  size_t full_size(const CommandSpec& spec) const {
    if (spec.payload.empty()) return 1 + spec.operands.size();
    return pending_.size() < 2 ? 2U : 2U + pending_[1];
  }

  static uint8_t& cell(Bytes& memory, int address) { return memory[address % memory.size()]; }

  void execute(int code, const std::vector<int>& n, ByteView payload) {
    switch (code) {
      case kClear: clear(); break;
      case kPointer: pointer_ = {n[0], n[1]}; break;
      case kLine: draw_line({n[0], n[1]}); break;
      case kBitmap: draw_columns(payload); break;
      case kText: write(payload); break;
      case kShowVersion: write(as_bytes("SGD-A")); break;
      case kReadRam: reply(Bytes{cell(ram_, n[0])}); break;
      case kWriteRam: cell(ram_, n[0]) = low_byte(n[1]); break;
      case kReadEeprom: reply(Bytes{cell(memories[kEeprom], n[0])}); break;
      case kWriteEeprom: cell(memories[kEeprom], n[0]) = low_byte(n[1]); break;
      case kTimerTone: play(tone_hertz(n[0], n[1]), tone_length(n[2])); break;
      case kContrast: levels["contrast"] = n[0]; break;
      case kPing: reply(Bytes{kPing}); break;
      case kSleep: asleep_ = true; break;
      default: break;
    }
  }

  void draw_line(Point to) {
    for (const Point point : line_points(pointer_, to)) pixels_.fill(Rect::at(point, {1, 1}), kBlack);
    pointer_ = to;
  }

  void play(int hertz, Duration length) {
    // A simulator may run for days.
    constexpr size_t kLongestRecord = 4096;
    if (tones_.size() < kLongestRecord) {
      tones_ += fmt::format("{} Hz for {}\n", hertz, format_duration(length));
    }
    work_undisturbed(length);
  }

  Point bank_corner() const { return {pointer_.x, pointer_.y / kBank * kBank}; }

  void new_line() { pointer_ = {0, (pointer_.y + kBank) % device_.size.height}; }

  void draw_columns(ByteView columns) {
    if (pointer_.y % kBank != 0) {
      violate(own_violation("unaligned-bitmap"),
              "where a bitmap lands is known only when y is a multiple of 8");
    }
    for (const uint8_t column : columns) {
      if (pointer_.x >= device_.size.width) {
        violate(own_violation("bitmap-wraps"),
                "what a bitmap does past the right edge is unknown; send one row at a time");
        new_line();
      }
      const PackOrder order{.reverse_bits = guess("top_bit").is("msb"), .dark_ink = true};
      pixels_.paste(unpack({&column, 1}, {1, kBank}, PixelFormat::kMonoPages, order), bank_corner());
      ++pointer_.x;
    }
  }

  void write(ByteView codes) {
    const BuiltinFont& font = own_font();
    for (const char32_t code : codes) {
      const bool line_end = code == '\n' || code == '\r';
      if (line_end || pointer_.x + font.box.width > device_.size.width) new_line();
      if (line_end) continue;
      if (!font.glyphs.contains(code)) {
        violate(own_violation("no-glyph"),
                fmt::format("the module has no character {}", static_cast<int>(code)));
      }
      pixels_.fill(Rect::at(bank_corner(), font.box.size()), kWhite);
      draw_text(pixels_, font.glyphs, {&code, 1}, bank_corner() + Point{0, font.line.ascent}, kBlack);
      pointer_.x += font.box.width;
    }
  }

  Image pixels_;
  Point pointer_;
  Bytes ram_;
  Bytes pending_;
  std::string tones_;
  bool asleep_ = false;
};

}  // namespace

std::unique_ptr<Simulator> make_simulator(const Device& device) {
  return std::make_unique<Module>(device);
}

}  // namespace panelc::sgd_a
