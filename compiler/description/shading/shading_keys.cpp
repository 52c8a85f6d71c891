#include "compiler/description/shading/shading_keys.h"

#include <cmath>

namespace panelc {
namespace {

constexpr size_t kMostGradientColors = 16;
constexpr int kWidestBorder = 256;

constexpr Named<Point> kGradientDirections[] = {
    {"down", {0, 1}},      {"up", {0, -1}},        {"right", {1, 0}},
    {"left", {-1, 0}},     {"down-right", {1, 1}}, {"down-left", {-1, 1}},
    {"up-right", {1, -1}}, {"up-left", {-1, -1}},  {"outward", {0, 0}}};

const KeyTable& filling_keys() {
  static const KeyTable kTable{
      "filling",
      "A `background` or a `fill` that is more than a plain colour. Give `color` or `gradient`.",
      {{"color", holds::color(), kOptional, "One colour throughout."},
       {"gradient", holds::list_of(holds::color()), kOptional,
        "From 2 to 16 colours that run into each other, evenly spaced across the box."},
       {"direction", holds::one_of(kGradientDirections), by_default("down"),
        "The way that the gradient runs. `outward` goes from the centre to the sides."},
       {"dither", holds::boolean(), by_default("true"),
        "Mixes neighbouring shades of the gradient in a fine pattern. Without that it shows bands, and can "
        "take "
        "far fewer bytes."},
       {"opacity", opacity_type(), by_default("1"),
        "How much it hides of what lies beneath, such as `0.4` or `40%`. What is drawn on it stays solid."}}};
  return kTable;
}

const KeyTable& border_keys() {
  static const KeyTable kTable{
      "border",
      "A line just inside the edge of a box. `border: 2` gives only its width, and `border: red` only its "
      "colour.",
      {{"width", holds::integer(0, kWidestBorder), by_default("1"), "In pixels."},
       {"color", holds::color(), worked_out("black or white, to suit what is behind"),
        "The line's colour."}}};
  return kTable;
}

std::optional<Gradient> read_gradient(KeyReader& keys, const Definitions& definitions) {
  const Value list = keys["gradient"];
  Gradient gradient{{}, keys.choice("direction", kGradientDirections), keys.boolean("dither")};
  for (const Value& color : list.list()) {
    gradient.colors.push_back(read_color(color, definitions).value_or(kBlack));
  }
  if (gradient.colors.size() >= 2 && gradient.colors.size() <= kMostGradientColors) return gradient;
  if (!list.is(Node::Kind::kScalar) && !list.is(Node::Kind::kMap)) {
    list.error(fmt::format("'gradient' has {}; give 2 to {}, as in [navy, black]",
                           counted(count_of(gradient.colors), "colour"), kMostGradientColors));
  }
  return std::nullopt;
}

void warn_of_gradient_keys(KeyReader& keys) {
  for (const std::string_view key : {"direction", "dither"}) {
    const Value value = keys[key];
    if (!value) continue;
    value.diagnostics().warn(value.location(), "unused-key",
                             fmt::format("'{}' has no effect without a 'gradient'; remove it", key));
  }
}

}  // namespace

ValueType filling_type() {
  return holds::either(holds::color(), holds::keys(filling_keys()));
}

std::optional<Filling> read_filling(const Value& value, const Definitions& definitions) {
  if (value.is(Node::Kind::kList)) {
    value.error(
        fmt::format("'{}' is a list; for a gradient, write as in {{gradient: [navy, black]}}", value.name()));
    return std::nullopt;
  }
  if (!value.is(Node::Kind::kMap)) {
    const std::optional<Rgb> color = read_color(value, definitions);
    return color ? std::optional(Filling{*color}) : std::nullopt;
  }
  KeyReader keys(value, filling_keys());
  Filling filling{.alpha = read_opacity(keys["opacity"])};
  if (keys["gradient"]) {
    if (keys["color"]) keys["color"].error("give 'color' or 'gradient', not both; remove one");
    filling.gradient = read_gradient(keys, definitions);
    if (filling.gradient) filling.color = filling.gradient->middle();
  } else {
    filling.color = read_color(keys.required("color"), definitions).value_or(kBlack);
    warn_of_gradient_keys(keys);
  }
  return keys.finish() ? std::optional(filling) : std::nullopt;
}

ValueType opacity_type() {
  return holds::either(holds::number(0, 1), holds::text());
}

int read_opacity(const Value& value) {
  const auto parse = [&](const std::string& text) {
    const bool is_percent = text.ends_with('%');
    const double whole = is_percent ? 100 : 1;
    const std::optional<double> share = parse_decimal(trim(text.substr(0, text.size() - is_percent)));
    if (share && *share >= 0 && *share <= whole) return static_cast<int>(std::lround(*share * 255 / whole));
    throw InputError("'{}' cannot be '{}'; give 0 to 1, as in 0.4, or a percentage, as in 40%", value.name(),
                     text);
  };
  return value.parsed(parse).value_or(kOpaque);
}

ValueType border_type() {
  return holds::either(holds::integer(0, kWidestBorder),
                       holds::either(holds::color(), holds::keys(border_keys())));
}

std::optional<Border> read_border(const Value& value, const Definitions& definitions) {
  if (!value) return std::nullopt;
  Border border;
  if (value.is(Node::Kind::kMap)) {
    KeyReader keys(value, border_keys());
    border = {keys.integer("width"), read_color(keys["color"], definitions)};
    keys.finish();
  } else if (value.is(Node::Kind::kScalar) && parse_integer(value.node().text)) {
    border.width = value.integer().value_or(0);
  } else if (value.is(Node::Kind::kScalar) && value.node().text.find(' ') != std::string::npos) {
    value.error("'border' takes a width or a colour; for both, write as in {width: 2, color: red}");
  } else {
    border.color = read_color(value, definitions);
  }
  return border.width > 0 ? std::optional(border) : std::nullopt;
}

}  // namespace panelc
