#include <algorithm>

#include "backends/families/registry.h"
#include "compiler/description/description_keys.h"
#include "compiler/description/items/item_kinds.h"
#include "compiler/output/manual/generated_pages.h"

namespace panelc {
namespace {

constexpr std::string_view kIntroduction = R"(# Reference

Every key, warning and violation that panelc knows. To learn what they are for, start with
[The description](description.md). `panelc manual reference` writes this page from the tables that panelc reads by.

[Descriptions](#descriptions) · [Items](#items) · [Shared keys](#shared-keys) · [Device files](#device-files) ·
[Production](#production) · [Warnings](#warnings) · [Violations](#violations)

| Type | How to write it |
|---|---|
| text | As it is. Put it in quotes if it holds `#`, `,`, `:` or brackets. |
| name | Up to 64 ASCII letters, digits, `_` and `-`. In C, `-` becomes `_`. |
| path | From the folder of the file in which it is written. |
| 0 to 9 | A whole number in that range, decimal or with `0x`. |
| length | Pixels (cells on a character display), or a share of the parent such as `50%`, whole and up to 100. |
| size | `WIDTHxHEIGHT`, as in `160x128`. |
| colour | A CSS name, `"#rgb"` or `"#rrggbb"` in quotes, or a name from `colors`. |
| time | From 1 ms to 60 s: `250`, `250ms` or `1.5s`. |

In the name of a C function, PROJECT is the description's `name`, and NAME is that of the screen or the item.
)";

std::string table_row(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row += " " + replace_all(cell, "|", "\\|") + " |";
  return row + '\n';
}

std::string table_head(const std::vector<std::string>& cells) {
  std::string rule = "|";
  for (size_t i = 0; i < cells.size(); ++i) rule += "---|";
  return '\n' + table_row(cells) + rule + '\n';
}

std::string as_code(std::string_view text) {
  return fmt::format("`{}`", text);
}

std::string capitalised(std::string_view text) {
  return to_upper(text.substr(0, 1)) + std::string(text.substr(1));
}

std::string link_to(std::string_view heading) {
  return fmt::format("[{}](#{})", heading, replace_all(to_lower(heading), " ", "-"));
}

std::string shared_heading(const KeyTable& table) {
  return fmt::format("{} keys", table.name);
}

std::string fallback_text(const Fallback& fallback) {
  switch (fallback.kind) {
    case Fallback::kRequired: return "**required**";
    case Fallback::kValue: return as_code(fallback.text);
    case Fallback::kWorkedOut: return std::string(fallback.text);
    case Fallback::kNothing: break;
  }
  return {};
}

void note_once(std::vector<const KeyTable*>& tables, const KeyTable* table) {
  if (std::ranges::count(tables, table) == 0) tables.push_back(table);
}

/// Writing a table notes the others that it refers to, and they are written in their turn.
class ReferenceWriter {
 public:
  std::string write(const std::vector<const KeyTable*>& production) {
    text_ += "\n## Descriptions\n";
    write_maps({&description_keys()});
    write_items();
    text_ += "\n## Shared keys\n";
    for (size_t i = 0; i < shared_.size(); ++i) write_table(shared_heading(*shared_[i]), *shared_[i]);
    write_maps(maps_);
    write_device_files();
    text_ += "\n## Production\n";
    write_maps(production);
    write_warnings();
    write_violations();
    return text_;
  }

 private:
  void write_maps(std::vector<const KeyTable*> first) {
    maps_ = std::move(first);
    for (size_t i = 0; i < maps_.size(); ++i) {
      if (std::ranges::count(written_, maps_[i]) > 0) continue;
      written_.push_back(maps_[i]);
      write_table(maps_[i]->name, *maps_[i]);
    }
    maps_.clear();
  }

  void write_items() {
    text_ +=
        "\n## Items\n\nAn item is a map with one key, its kind, as in `- rect: {width: 10, height: 4}`.\n";
    for (const ItemKind* const kind : item_kinds()) {
      std::string short_form;
      if (!kind->shorthand.empty()) {
        short_form =
            fmt::format(" `{0}: X` is short for `{0}: {{{1}: X}}`.", kind->keys.name, kind->shorthand);
      }
      write_table(as_code(kind->keys.name) + " item", kind->keys, short_form);
    }
    write_maps(maps_);
  }

  void write_device_files() {
    text_ += "\n## Device files\n\n[Adding a device](adding-a-device.md) shows how to write one.\n";
    std::vector<const KeyTable*> tables{&device_keys()};
    for (const Family& family : families()) {
      if (family.keys) tables.push_back(family.keys);
    }
    write_maps(tables);
  }

  void write_warnings() {
    text_ +=
        "\n## Warnings\n\nA warning ends in its name, in square brackets. With `--strict`, a description's "
        "warnings are errors. Where the result may well be what was meant, the message is only a note, "
        "which `--strict` passes and `--quiet` hides.\n";
    text_ += table_head({"Name", "Meaning"});
    for (const WarningKind& kind : kWarningKinds) {
      text_ += table_row({as_code(kind.name), std::string(kind.meaning)});
    }
  }

  void write_violations() {
    text_ +=
        "\n## Violations\n\nA violation is something in a stream that a real module would not put up with. "
        "The "
        "simulators report them\nin `render`, `disasm` and `simulate`, and a build does for a `commands` "
        "item.\n";
    text_ += table_head({"Name", "Family", "Meaning"});
    for (const ListedViolation& kind : violation_kinds()) {
      const std::string family(kind.family.empty() ? "any" : kind.family);
      text_ += table_row({as_code(kind.name), family, std::string(kind.meaning)});
    }
  }

  void write_table(std::string_view heading, const KeyTable& table, std::string_view remark = {}) {
    text_ += fmt::format("\n### {}\n\n{}{}\n", capitalised(heading), table.meaning, remark);
    if (!table.keys.empty()) text_ += table_head({"Key", "Type", "Default", "Meaning"});
    for (const Key& key : table.keys) {
      text_ += table_row(
          {as_code(key.name), type_text(key.type), fallback_text(key.fallback), std::string(key.meaning)});
    }
    std::vector<std::string> links;
    for (const KeyTable* const shared : table.shared) {
      note_once(shared_, shared);
      links.push_back(link_to(shared_heading(*shared)));
    }
    if (!links.empty()) {
      text_ += fmt::format("\nIt {}takes: {}.\n", table.keys.empty() ? "" : "also ", join(links, ", "));
    }
  }

  std::string type_text(const ValueType& type) {
    switch (type.kind) {
      case ValueType::kText: return "text";
      case ValueType::kName: return "name";
      case ValueType::kPath: return "path";
      case ValueType::kInteger:
        return type.min == type.max ? std::to_string(type.min) : fmt::format("{} to {}", type.min, type.max);
      case ValueType::kNumber: return fmt::format("{} to {}, with any decimals", type.min, type.max);
      case ValueType::kBoolean: return "`true` or `false`";
      case ValueType::kColor: return "colour";
      case ValueType::kSize: return fmt::format("size, up to {} a side", type.max);
      case ValueType::kDuration: return "time";
      case ValueType::kLength: return fmt::format("length, {} to {}", type.min, type.max);
      case ValueType::kChoice: return choices_text(type.choices);
      case ValueType::kItem: return "[item](#items)";
      case ValueType::kKeys: note_once(maps_, type.table); return link_to(type.table->name);
      case ValueType::kList: return "list of " + type_text(type.inner.front());
      case ValueType::kNamed: return "names, each with " + type_text(type.inner.front());
      case ValueType::kEither: return either_text(type.inner.front(), type.inner.back());
      case ValueType::kAnything: break;
    }
    return "any value";
  }

  static std::string choices_text(std::vector<std::string> choices) {
    for (std::string& choice : choices) choice = as_code(choice);
    return join_alternatives(choices);
  }

  std::string either_text(const ValueType& first, const ValueType& second) {
    const bool is_one_or_more = second.kind == ValueType::kList && second.inner.front().kind == first.kind;
    const std::string one = type_text(first);
    return one + (is_one_or_more ? ", or a list of them" : ", or " + type_text(second));
  }

  std::string text_{kIntroduction};
  std::vector<const KeyTable*> written_;
  std::vector<const KeyTable*> maps_;
  std::vector<const KeyTable*> shared_;
};

}  // namespace

std::string reference_page(const std::vector<const KeyTable*>& production) {
  return ReferenceWriter().write(production);
}

}  // namespace panelc
