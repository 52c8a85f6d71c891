// A button in the firmware.
#include "compiler/firmware/c/touched_code.h"
#include "compiler/widgets/button/button.h"
#include "runtime/widgets/button.h"

namespace panelc {
namespace {

class ButtonCode : public TouchedCode {
 public:
  std::string_view reported_kind() const override { return "button"; }

  WidgetData composed_data(const Widget&, const Canvas&) const override { return state_only(); }
  WidgetData pixel_data(const Widget&, const PixelPainter&, const LoweringContext&, bool) const override {
    return state_only();
  }
  WidgetData cell_data(const Widget&, const CellCodes&, const Backend&) const override {
    return state_only();
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const auto press = [&built](const ControlValue& value, HostFirmware& firmware) {
      return change(built, PANELC_BUTTON_DOWN, value.number != 0, firmware);
    };
    const auto enable = [&built](const ControlValue& value, HostFirmware& firmware) {
      return change(built, PANELC_BUTTON_DISABLED, value.number == 0, firmware);
    };
    std::vector<Control> all{{.verb = "press",
                              .kind = Control::kChoice,
                              .max = 1,
                              .labels = {"up", "down"},
                              .gesture = Control::kPress,
                              .call = press}};
    if (!can_be_disabled(*built.source)) return all;
    all.push_back({.verb = "enable",
                   .kind = Control::kChoice,
                   .max = 1,
                   .labels = {"disabled", "enabled"},
                   .example = {1},
                   .call = enable});
    return all;
  }

  void write_c(CWidget& out) const override {
    if (out.has_played_use()) out.add_private_function("unsigned index", out.play_variant());
    out.add_function({.verb = "press",
                      .comment = "Changes only its look. A touch does this by itself.",
                      .parameters = "int is_down",
                      .body = changer(out, "PANELC_BUTTON_DOWN, is_down")});
    if (can_be_disabled(out.first())) {
      out.add_function({.verb = "enable",
                        .comment = "Showing the screen enables it.",
                        .parameters = "int is_enabled",
                        .body = changer(out, "PANELC_BUTTON_DISABLED, !is_enabled")});
    }
    add_follower(out, out.by_screen([&](const BuiltWidget& built) {
      return fmt::format("      return panelc_button_follow(io, {}, {}, grip);\n", out.function_name("press"),
                         out.state(built));
    }));
  }

 private:
  static WidgetData state_only() { return {.state_size = PANELC_BUTTON_STATE}; }
  static bool can_be_disabled(const Widget& widget) {
    return widget.variants.count() > PANELC_BUTTON_DISABLED;
  }

  static Stream change(const BuiltWidget& built, uint8_t bit, bool is_set, HostFirmware& firmware) {
    unsigned variant = 0;
    firmware.run(built, [&](const HostFirmware::Arguments& call) {
      variant = panelc_button_variant(call.state, bit, is_set);
    });
    return firmware.show_variant(built, static_cast<int>(variant));
  }

  static std::string changer(CWidget& out, std::string_view bit_and_value) {
    return out.by_screen([&](const BuiltWidget& built) {
      const std::string variant =
          fmt::format("panelc_button_variant({}, {})", out.state(built), bit_and_value);
      if (built.source->is_composed) return out.call_runtime("panelc_variant_composed", built, variant);
      return fmt::format("      return panelc_variant_played(io, {}, {}, {}, {});\n",
                         out.private_function_name(), built.variants.size(), out.state(built), variant);
    });
  }
};

}  // namespace

std::shared_ptr<const WidgetCode> button_code() {
  return std::make_shared<ButtonCode>();
}

}  // namespace panelc
