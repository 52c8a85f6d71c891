#pragma once

#include "backends/protocol/backend.h"
#include "compiler/description/expand.h"
#include "compiler/description/items/item.h"

namespace panelc {

/// The named things that items refer to.
struct Definitions {
  Variables variables;
  std::map<std::string, Rgb> colors;
  std::map<std::string, Node> styles;
  std::map<std::string, Node> components;
  std::map<std::string, Node> screens;
  std::map<std::string, std::shared_ptr<const ImageSource>> images;  ///< Null where the entry has a mistake.
};

/// A named colour, a CSS name or hex.
std::optional<Rgb> read_color(const Value& value, const Definitions& definitions);

/// An entry of `images`, or just its file. Null if it has a mistake.
std::shared_ptr<const ImageSource> read_image_source(const Value& value, const Definitions& definitions);

/// Turns the entries of `items` into Items, expanding components and styles on the way.
class ItemReader {
 public:
  ItemReader(const Definitions& definitions, const Backend& backend, ExpansionBudget& budget,
             Diagnostics& diagnostics)
      : definitions_(definitions), backend_(backend), budget_(budget), diagnostics_(diagnostics) {}

  /// Items with mistakes, and hidden ones, are left out.
  std::vector<Item> read_list(const Value& list);

  static std::vector<std::string> kinds();

 private:
  struct Kind {
    std::string_view name;
    void (ItemReader::*read)(KeyReader&, Item&);
    std::string_view shorthand;  ///< The key that a bare value stands for.
  };
  static std::span<const Kind> kind_table();

  std::optional<Item> read(const Node& entry);
  std::optional<Item> read_kind(const Kind& kind, const Node& name, Node body);
  std::optional<Node> instantiate(const Node& component, const Node& name, const Node& arguments);
  Node with_styles(Node body);

  void read_box(KeyReader& keys, Item& item);
  Lettering read_lettering(KeyReader& keys);
  Wording read_wording(KeyReader& keys);
  Reference read_part_name(const Value& value);
  std::shared_ptr<const ImageSource> read_source(KeyReader& keys);
  std::optional<Rgb> color(const Value& value) const { return read_color(value, definitions_); }
  Item read_variant(const Value& value);

  void read_group(KeyReader& keys, Item& item);
  void read_spacer(KeyReader& keys, Item& item);
  void read_touch(KeyReader& keys, Item& item);
  void read_screen(KeyReader& keys, Item& item);
  void read_text(KeyReader& keys, Item& item);
  void read_image(KeyReader& keys, Item& item);
  void read_icon(KeyReader& keys, Item& item);
  void read_shape(KeyReader& keys, Item& item);
  void read_line(KeyReader& keys, Item& item);
  void read_qr(KeyReader& keys, Item& item);
  void read_field(KeyReader& keys, Item& item);
  void read_bar(KeyReader& keys, Item& item);
  void read_state(KeyReader& keys, Item& item);
  void read_animation(KeyReader& keys, Item& item);
  void read_marquee(KeyReader& keys, Item& item);
  void read_commands(KeyReader& keys, Item& item);

  const Definitions& definitions_;
  const Backend& backend_;
  ExpansionBudget& budget_;
  Diagnostics& diagnostics_;
  int depth_ = 0;
  int count_ = 0;
};

inline constexpr int kFarthest = 4096;

}  // namespace panelc
