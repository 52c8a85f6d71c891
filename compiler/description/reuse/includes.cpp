#include "compiler/description/reuse/includes.h"

#include <map>

#include "compiler/description/reuse/expand.h"

namespace panelc {
namespace {

constexpr int kDeepestInclude = 16;
constexpr int kMostIncludes = 256;

// A section of our own. No file can have it, as text files hold no zero.
const std::string kEarlierTranslations("\0translations", 13);

bool are_maps(const Node& a, const Node& b) {
  return a.kind == Node::Kind::kMap && b.kind == Node::Kind::kMap;
}

/// A name that is given again is replaced whole. It keeps its place, since the first font is the default.
Node with_entries(Node below, const Node& above) {
  std::map<std::string, size_t> places;
  for (size_t i = 0; i < below.entries.size(); ++i) places[below.entries[i].key.text] = i;
  for (const Node::Entry& entry : above.entries) {
    const auto place = places.find(entry.key.text);
    if (place == places.end()) {
      below.entries.push_back(entry);
    } else if (Node& earlier = below.entries[place->second].value;
               entry.key.text == "on_device" && are_maps(earlier, entry.value)) {
      // Both files' entries apply, in their order, even where they name the same devices.
      earlier.entries.insert(earlier.entries.end(), entry.value.entries.begin(), entry.value.entries.end());
    } else {
      below.entries[place->second] = entry;
    }
  }
  below.location = above.location;
  return below;
}

/// What a section is once the later file has added to it.
Node added_up(const std::string& section, Node earlier, const Node& later) {
  if (later.kind == Node::Kind::kEmpty && earlier.kind == Node::Kind::kMap) return earlier;
  if (section == "on_device" || !are_maps(earlier, later)) return later;
  if (section == "settings") return merged(std::move(earlier), later);
  if (section == "colors" || section == "translations") {
    // The later file's entries stay last. A colour that hides a CSS name does so from its own line on. And
    // the first text sets the order of the languages, which rewording it must not change.
    std::erase_if(earlier.entries, [&](const Node::Entry& entry) {
      return entry.key.text != "on_device" && later.find(entry.key.text);
    });
  }
  return with_entries(std::move(earlier), later);
}

Node lay_over(Node below, Node above) {
  if (above.kind != Node::Kind::kMap) return above;
  Node displaced{.kind = Node::Kind::kList, .items = take_earlier_translations(below)};
  const Node* const earlier_texts = below.find("translations");
  const Node* const later_texts = above.find("translations");
  if (earlier_texts && later_texts && !are_maps(*earlier_texts, *later_texts)) {
    displaced.items.push_back(*earlier_texts);
  }
  for (Node& texts : take_earlier_translations(above)) displaced.items.push_back(std::move(texts));

  for (Node::Entry& section : above.entries) {
    if (const Node* const earlier = below.find(section.key.text)) {
      section.value = added_up(section.key.text, *earlier, section.value);
    }
  }
  Node both = with_entries(std::move(below), above);
  if (!displaced.items.empty()) both.set(kEarlierTranslations, std::move(displaced));
  return both;
}

/// Puts a file's `eeprom` list under the file's number. It then adds up as any section does, and the file's
/// `on_device` replaces only the file's own list.
void file_eeprom_lists(Node& keys, int number) {
  for (Node::Entry& section : keys.entries) {
    if (section.key.text == "eeprom") {
      Node by_file = Node::map(section.value.location);
      by_file.set(fmt::format("{:03}", number), std::move(section.value));
      section.value = std::move(by_file);
    } else if (section.key.text == "on_device") {
      for (Node::Entry& entry : section.value.entries) file_eeprom_lists(entry.value, number);
    }
  }
}

std::optional<int64_t> address_of(const Node& eeprom_entry) {
  const Node* const at = eeprom_entry.find("at");
  return at ? parse_integer(trim(at->text)) : std::nullopt;
}

class Includer {
 public:
  Includer(std::vector<Path>& inputs, Diagnostics& diagnostics)
      : inputs_(inputs), diagnostics_(diagnostics) {}

  Node read(const Path& path) {
    inputs_.push_back(path);
    Node own = parse_yaml(read_text_file(path, diagnostics_));
    budget_.spend(own, location_of(path));
    const std::optional<Node> includes = own.take("include");

    open_.push_back(resolved(path));
    Node below = Node::map();
    for (const Value& entry : Value(includes ? &*includes : nullptr, "include", diagnostics_).one_or_more()) {
      include(entry, below);
    }
    // A file that is reached twice keeps its number, so its entries are written once.
    file_eeprom_lists(own, numbers_.emplace(open_.back(), count_of(numbers_)).first->second);
    open_.pop_back();
    return lay_over(std::move(below), std::move(own));
  }

 private:
  void include(const Value& entry, Node& below) {
    const auto other = entry.path();
    if (!other) return;
    if (std::ranges::count(open_, resolved(*other)) > 0) {
      throw InputError(entry.location(), "'{}' includes itself, directly or not; remove this line",
                       entry.node().text);
    }
    if (count_of(open_) >= kDeepestInclude || ++count_ > kMostIncludes) {
      throw InputError(entry.location(),
                       "includes go more than {} deep or number more than {}; merge some files",
                       kDeepestInclude, kMostIncludes);
    }
    const bool found = diagnostics_.attempt(entry.location(), [&] {
      Node file = read(*other);
      if (!Value(&file, "an included file", diagnostics_).entries().empty()) {
        below = lay_over(std::move(below), std::move(file));
      }
    });
    if (!found) diagnostics_.throw_if_failed();
  }

  std::vector<Path>& inputs_;
  Diagnostics& diagnostics_;
  std::vector<Path> open_;
  std::map<Path, int> numbers_;
  ExpansionBudget budget_;
  int count_ = 0;
};

}  // namespace

Node read_with_includes(const Path& path, std::vector<Path>& inputs, Diagnostics& diagnostics) {
  return Includer(inputs, diagnostics).read(path);
}

void join_eeprom_lists(Node& root, Diagnostics& diagnostics) {
  const Node* const section = root.find("eeprom");
  if (!section) return;
  std::map<std::string, const Node*> by_file;
  for (const Node::Entry& file : section->entries) by_file[file.key.text] = &file.value;

  Node joined{Node::Kind::kList, section->location};
  std::map<int64_t, size_t> of_earlier_files;
  for (const auto& file : by_file) {
    for (const Value& entry : Value(file.second, "eeprom", diagnostics).list()) {
      if (const auto earlier = of_earlier_files.extract(address_of(entry.node()).value_or(-1))) {
        joined.items[earlier.mapped()] = entry.node();
      } else {
        joined.items.push_back(entry.node());
      }
    }
    for (size_t i = 0; i < joined.items.size(); ++i) {
      if (const auto address = address_of(joined.items[i])) of_earlier_files[*address] = i;
    }
  }
  root.set("eeprom", std::move(joined));
}

std::vector<Node> take_earlier_translations(Node& root) {
  return root.take(kEarlierTranslations).value_or(Node{}).items;
}

}  // namespace panelc
