// A QR code in the firmware: its data, its example and its C setter.
#include "compiler/widgets/qr/qr.h"
#include "runtime/widgets/qr.h"

namespace panelc {
namespace {

/// The bits run on from row to row.
Bytes packed_squares(const Mask& squares) {
  Mask line({static_cast<int>(squares.size().area()), 1});
  std::ranges::copy(squares, line.begin());
  return pack_mask(line);
}

class QrWidgetCode : public WidgetCode {
 public:
  explicit QrWidgetCode(PlacedQr code) : code_(std::move(code)) {}

  std::string_view reported_kind() const override { return "qr"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    const QrSymbol& symbol = code_.symbol;
    WidgetDataWriter out(widget, canvas.backend());
    out.set_ink(canvas.value_of(code_.dark));
    out.set(PANELC_MAX, code_.max);
    Bytes words;
    for (const int word : {symbol.side(), code_.scale, symbol.data_bytes(), symbol.blocks(),
                           symbol.check_bytes(), symbol.count_bytes()}) {
      append_big_endian(words, word, 2);
    }
    for (int mask = 0; mask < QrSymbol::kMasks; ++mask) append_big_endian(words, symbol.format(mask), 2);
    out.add(PANELC_OPEN, words);
    out.add(PANELC_ERASE, symbol.divisor());
    const Bytes fixed = packed_squares(symbol.fixed());
    out.add(PANELC_QR_FIXED, fixed);
    out.add(PANELC_QR_FIXED_DARK, packed_squares(symbol.fixed_dark()));
    return {out.finish(), 0, PANELC_QR_SQUARES + count_of(fixed), {"panelc_draw_qr", panelc_draw_qr}};
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (code_.example.empty()) return std::nullopt;
    return set_to(code_.example, built, firmware);
  }

  /// The longest text, a short one, and one that is too long.
  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    std::string longest;
    while (count_of(longest) < code_.max) longest += static_cast<char>(1 + longest.size() * 37 % 255);
    return {set_to(longest, built, firmware), set_to("a", built, firmware),
            set_to(longest + 'a', built, firmware)};
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const auto call = [this, &built](const ControlValue& value, HostFirmware& firmware) {
      return set_to(value.text, built, firmware).stream;
    };
    return {{.verb = "set",
             .kind = Control::kText,
             .max = code_.max,
             .example = {0, code_.example},
             .call = call}};
  }

  void write_c(CWidget& out) const override {
    const std::string draw = out.by_screen(
        [&](const BuiltWidget& built) { return out.call_runtime("panelc_qr_set", built, "utf8"); });
    out.add_function({.verb = "set",
                      .comment = fmt::format("Up to {}. A longer text takes the code away, and gives "
                                             "PANELC_BAD_ARGUMENT.",
                                             counted(code_.max, "byte")),
                      .parameters = "const char *utf8",
                      .body = draw});
  }

 private:
  /// Any mask makes a valid code, so the runtime's choice of it stands. All else comes from libqrencode.
  Example set_to(const std::string& text, const BuiltWidget& built, HostFirmware& firmware) const {
    int mask = 0;
    Stream stream = firmware.run(built, [&](const HostFirmware::Arguments& call) {
      panelc_qr_set(call.io, call.repaint, call.data, call.state, text.c_str());
      mask = std::max(0, call.state[PANELC_QR_MASK] - 1);
    });
    if (text.empty() || text.front() == '\0' || count_of(text) > code_.max) return {std::move(stream)};
    const Mask squares = code_.symbol.squares_of(text, mask);
    const Widget& widget = *built.source;
    mark::Shape dark{{}, code_.dark};
    for_each_point(squares.bounds(), [&](int x, int y) {
      const Rect square{x * code_.scale, y * code_.scale, code_.scale, code_.scale};
      if (squares.at(x, y)) dark.rectangles.push_back(square.moved(widget.area.origin()));
    });
    return {std::move(stream), {{widget.where, std::move(dark)}}};
  }

  PlacedQr code_;
};

}  // namespace

std::shared_ptr<const WidgetCode> qr_widget_code(PlacedQr code) {
  return std::make_shared<QrWidgetCode>(std::move(code));
}

}  // namespace panelc
