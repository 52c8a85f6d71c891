// Looks in the description.
#include "compiler/widgets/looks/looks.h"

#include <cmath>

#include "compiler/description/names.h"
#include "compiler/widgets/looks/look_item.h"

namespace panelc {
namespace {

constexpr int kMostLooks = 32;
// The runtime holds a limit in 32 bits, with all its decimals.
constexpr int kLargestLimit = 1'000'000'000;
constexpr int kMostLimitDecimals = 9;

const KeyTable& one_look_keys() {
  const ValueType limit = holds::number(-kLargestLimit, kLargestLimit);
  static const KeyTable kTable{
      "look",
      "One entry of a widget's `looks`. What it leaves out stays as the widget has it.",
      {{"color", holds::color(), kOptional, "Takes the place of the widget's `color`."},
       {"background", filling_type(), kOptional, "Fills the widget's box, with its `radius`."},
       {"border", border_type(), kOptional, "A line just inside the box's edge. Leave `padding` for it."},
       {"items", holds::one_or_more(holds::item()), kOptional,
        "Fixed items in the box, beneath the widget. On a character display, which has no colours, put a "
        "sign into the `padding` with them."},
       {"above", limit, kOptional, "A value greater than this picks the look."},
       {"below", limit, kOptional,
        "A value less than this picks it. With both, the value must lie between. Of several looks that "
        "suit, the last counts."}}};
  return kTable;
}

/// A limit before the decimals of all of them are known.
struct Limit {
  double value = 0;
  int decimals = 0;
  Value source;
};

std::optional<Limit> read_limit(const Value& value) {
  return value.parsed([&](const std::string& text) {
    const std::optional<double> number = parse_decimal(text);
    if (!number || std::abs(*number) > kLargestLimit) {
      throw InputError("'{}' cannot be '{}'; give a number such as 12.5", value.name(), text);
    }
    Limit limit{*number, 0, value};
    const auto is_whole = [](double scaled) { return std::abs(scaled - std::round(scaled)) < 1e-6; };
    while (limit.decimals < kMostLimitDecimals && !is_whole(*number * std::pow(10, limit.decimals))) {
      ++limit.decimals;
    }
    return limit;
  });
}

std::optional<int32_t> in_steps(const std::optional<Limit>& limit, int decimals) {
  if (!limit) return std::nullopt;
  const double steps = std::round(limit->value * std::pow(10, decimals));
  if (std::abs(steps) <= kLargestLimit) return static_cast<int32_t>(steps);
  limit->source.error(fmt::format("with the {} that the limits have, this has over 9 digits; use fewer",
                                  counted(decimals, "decimal")));
  return std::nullopt;
}

class LooksReader {
 public:
  LooksReader(ItemReader& reader, const Item& item, const LookWearer& wearer)
      : reader_(reader), item_(item), wearer_(wearer) {}

  void read(const Node::Entry& entry, Diagnostics& diagnostics) {
    const Location& where = entry.key.location;
    if (check_name(entry.key.text, "look", where, diagnostics))
      symbols_.add(entry.key.text, where, diagnostics);
    KeyReader keys({&entry.value, entry.key.text, diagnostics}, one_look_keys());
    looks_.push_back({entry.key.text, {reader_.color(keys["color"])}, read_drawing(keys, where)});
    const auto& [above, below] = limits_.emplace_back(read_limit(keys["above"]), read_limit(keys["below"]));
    for (const std::optional<Limit>& limit : {above, below}) {
      if (limit) check_limit(*limit);
    }
    if (above && below && above->value >= below->value) {
      below->source.error("no value lies between 'above' and 'below'; for both ends, use two looks");
    }
    keys.finish();
  }

  item::Widget wrap(item::Widget content) {
    for (size_t i = 0; i < looks_.size(); ++i) {
      looks_[i].look.above = in_steps(limits_[i].first, decimals_);
      looks_[i].look.below = in_steps(limits_[i].second, decimals_);
    }
    return with_looks(std::move(content), wearer_, std::move(looks_), decimals_);
  }

 private:
  Item read_drawing(KeyReader& keys, const Location& where) {
    const Value items = keys["items"];
    Item drawing = items ? reader_.read_variant(items) : Item{};
    drawing.where = where;
    drawing.kind = "look";
    drawing.box.background = reader_.filling(keys["background"]);
    drawing.box.border = read_border(keys["border"], reader_.definitions());
    drawing.box.radius = item_.box.radius;
    drawing.box.smooth = item_.box.smooth;
    const bool has_style = keys["color"] || drawing.box.background || drawing.box.border;
    if (reader_.backend().device().cells && has_style && !items) {
      keys.value().diagnostics().warn(
          where, "invisible",
          fmt::format("{} has no colours, so this look changes nothing; give it 'items', such as a '!'",
                      reader_.backend().device().name));
    }
    return drawing;
  }

  void check_limit(const Limit& limit) {
    decimals_ = std::max(decimals_, limit.decimals);
    if (!wearer_.has_value) {
      limit.source.error(fmt::format("a {} has no value to pick a look; remove this", item_.kind));
    } else if (looks_.size() == 1) {
      limit.source.error("the first look is for all other values; put one such as 'normal: {}' before it");
    }
  }

  ItemReader& reader_;
  const Item& item_;
  const LookWearer& wearer_;
  SymbolTable symbols_;
  std::vector<LookKeys> looks_;
  std::vector<std::pair<std::optional<Limit>, std::optional<Limit>>> limits_;
  int decimals_ = 0;
};

}  // namespace

const KeyTable& look_keys() {
  static const KeyTable kTable{
      "looks",
      "A widget can change its [colour and background](widgets.md#looks).",
      {{"looks", holds::named(holds::keys(one_look_keys())), kOptional,
        "From 2 to 32 named looks. The screen appears with the first, and firmware calls "
        "`PROJECT_look_NAME`."}}};
  return kTable;
}

void add_looks(ItemReader& reader, KeyReader& keys, Item& item, const LookWearer& wearer) {
  const Value looks = keys["looks"];
  if (!looks) return;
  const std::span<const Node::Entry> entries = looks.entries();
  if (!looks.is(Node::Kind::kMap) && !looks.is(Node::Kind::kEmpty)) return;
  if (wearer.name.name.empty()) {
    looks.error(fmt::format("only firmware can change a look; give the {} a 'name'", item.kind));
  } else if (entries.size() < 2 || entries.size() > kMostLooks) {
    looks.error(fmt::format("give 2 to {} looks, as in {{normal: {{}}, high: {{color: red}}}}", kMostLooks));
  } else {
    LooksReader all(reader, item, wearer);
    for (const Node::Entry& entry : entries) all.read(entry, looks.diagnostics());
    item.content = all.wrap(std::get<item::Widget>(item.content));
    item.box.has_looks = true;
  }
}

}  // namespace panelc
