#include "compiler/widgets/field/code/field_code.h"

#include <cmath>

#include "compiler/widgets/field/check/field_trials.h"
#include "compiler/widgets/field/code/shortcuts.h"
#include "runtime/widgets/field.h"

namespace panelc {
namespace {

/// How many digits a number can have.
int most_digits(const FieldKeys& keys) {
  return keys.max - (keys.decimals > 0 ? 1 : 0) - keys.style.colons() - (keys.style.has_plus ? 1 : 0);
}

/// The largest value of so many digits. Those of a time count seconds.
int32_t largest_value(const FieldKeys& keys, int digits) {
  const int colons = keys.style.colons();
  if (colons == 0) return all_nines(digits);
  const double firsts = std::pow(10, digits - 2 * colons);
  return static_cast<int32_t>(std::min(firsts * (keys.style.has_hours ? 3600 : 60), 1e9)) - 1;
}

Control number_control(const FieldKeys& keys) {
  const int digits = most_digits(keys);
  const int negative_digits = keys.style.has_plus ? digits : digits - 1;
  const double example = parse_decimal(keys.example).value_or(0) * std::pow(10, keys.decimals);
  return {.verb = "set",
          .min = negative_digits > keys.decimals + 2 * keys.style.colons()
                     ? -largest_value(keys, negative_digits)
                     : 0,
          .max = largest_value(keys, digits),
          .decimals = keys.decimals,
          .example = {static_cast<int32_t>(std::lround(std::clamp(example, -1e9, 1e9)))}};
}

class FieldCode : public WidgetCode {
 public:
  explicit FieldCode(PlacedField field) : field_(std::move(field)) {}

  const PlacedField& field() const { return field_; }
  bool has_numerals() const { return has_numerals_; }

  std::string_view reported_kind() const override { return "field"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    return composed_field_data(field_, widget, canvas);
  }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter, const LoweringContext& live,
                        bool remembers) const override {
    return pixel_field_data(field_, widget, PixelDrawing(widget, painter, live),
                            painter.fonts().find(field_.text.font), remembers);
  }

  WidgetData cell_data(const Widget& widget, const CellCodes& cells, const Backend& backend) const override {
    return cell_field_data(field_, widget, cells, backend);
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (field_.example.empty()) return std::nullopt;
    return field_example(field_, built, firmware);
  }

  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    return field_trials(field_, built, firmware);
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    const FieldKeys& keys = field_.keys;
    if (!keys.number) {
      const auto set_text = [&built](const ControlValue& value, HostFirmware& firmware) {
        return run_field(built, value.text, firmware);
      };
      return {{.verb = "set",
               .kind = Control::kText,
               .max = keys.max,
               .example = {0, keys.example},
               .call = set_text}};
    }
    std::vector<Control> all{number_control(keys)};
    all.back().call = [&built, &keys](const ControlValue& value, HostFirmware& firmware) {
      return run_field(built, value.number, low_byte(keys.decimals), firmware);
    };
    if (!field_.cursor) return all;
    all.push_back({.verb = "cursor", .min = -1, .max = most_digits(keys) - 1, .example = {-1}});
    all.back().call = [&built](const ControlValue& value, HostFirmware& firmware) {
      return run_field_cursor(built, value.number, firmware);
    };
    return all;
  }

  void write_c(CWidget& out) const override { write_field_c(out); }

 private:
  PlacedField field_;
  bool has_numerals_ = !numeral_section(field_).empty();
};

}  // namespace

std::shared_ptr<const WidgetCode> field_code(PlacedField field) {
  return std::make_shared<FieldCode>(std::move(field));
}

const PlacedField& field_of(const BuiltWidget& built) {
  return code_of<FieldCode>(built).field();
}

FigureSetter figure_setter(const BuiltWidget& built) {
  if (built.source->is_composed && code_of<FieldCode>(built).has_numerals()) return kSetNumerals;
  return respells_figures(field_of(built)) ? kSetText : kSetFigure;
}

uint8_t style_byte(const NumberStyle& style) {
  return low_byte(style.least_digits | (style.has_plus ? PANELC_WITH_PLUS : 0) |
                  (style.has_seconds ? PANELC_WITH_SECONDS : 0) | (style.has_hours ? PANELC_WITH_HOURS : 0));
}

}  // namespace panelc
