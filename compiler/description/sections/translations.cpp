#include "compiler/description/sections/translations.h"

#include <set>

#include "compiler/description/names.h"
#include "compiler/description/sections/gettext/po_file.h"
#include "compiler/description/sections/language_names.h"
#include "core/text/sheet/table_file.h"

namespace panelc {
namespace {

struct Column {
  std::string name;  ///< In lower case.
  Location where;
  bool is_surely_language = false;  ///< The file's format says so, as gettext's does.
};

/// Translators' files hold notes beside the texts, so a column is not yet a language.
struct Table {
  std::vector<Column> columns;
  std::map<std::string, std::map<std::string, Translation>> texts;  ///< By key, then by column.

  /// Of gettext's messages with a context: for each msgid, their whole keys.
  std::map<std::string, std::set<std::string>> keys_by_id;

  void add_column(Column column) {
    if (!find_named(columns, column.name)) columns.push_back(std::move(column));
  }
};

bool is_key_column(const CsvCell& cell) {
  return to_lower(cell.text) == "key" || to_lower(cell.text) == "id";
}

bool is_header_row(const CsvRow& row) {
  return row.size() > 1 && std::ranges::any_of(row, is_key_column);
}

Table table_of_sheet(const CsvTable& sheet, Diagnostics& diagnostics) {
  const auto key_column = std::ranges::find_if(sheet.header, is_key_column) - sheet.header.begin();
  Table table;
  std::vector<std::string> columns;
  std::vector<bool> may_be_shown;
  for (const CsvCell& cell : sheet.header) {
    const bool holds_texts = count_of(columns) != key_column && !cell.text.empty();
    const std::string& name = columns.emplace_back(holds_texts ? column_name(cell.text) : "");
    may_be_shown.push_back(heading_kind(name) != HeadingKind::kRemarks);
    if (!holds_texts) continue;
    if (find_named(table.columns, name) && may_be_shown.back()) {
      diagnostics.error(cell.where, fmt::format("there are two columns for '{}'; remove one", name));
    }
    table.add_column({name, cell.where});
  }
  std::map<std::string, int> lines;
  for (const CsvRow& row : sheet.rows) {
    const CsvCell& key = row[key_column];
    if (key.text.empty() || key.text.starts_with('#')) continue;
    if (const auto [first, is_new] = lines.emplace(key.text, key.where.line); !is_new) {
      diagnostics.error(key.where, fmt::format("the key '{}' is given twice, first at line {}; remove one",
                                               key.text, first->second));
    }
    for (size_t i = 0; i < row.size(); ++i) {
      if (may_be_shown[i]) check_has_value(row[i], diagnostics);
      table.texts[key.text][columns[i]] = {row[i].text, row[i].where};
    }
  }
  return table;
}

Table read_yaml_table(const Value& map) {
  Table table;
  for (const Node::Entry& key : map.entries()) {
    for (const Node::Entry& entry : Value(&key.value, key.key.text, map.diagnostics()).entries()) {
      const std::string column = column_name(entry.key.text);
      table.add_column({column, entry.key.location});
      const Value text(&entry.value, column, map.diagnostics());
      table.texts[key.key.text][column] = {text.is(Node::Kind::kEmpty) ? "" : text.text().value_or(""),
                                           text.location()};
    }
  }
  return table;
}

Table table_of_catalogue(const PoFile& file) {
  Table table{{{file.language, file.where, true}}};
  for (const PoMessage& message : file.messages) {
    const std::string key = message.context ? *message.context + '|' + message.id : message.id;
    table.texts[key][file.language] = {message.text, message.where};
    if (message.context) table.keys_by_id[message.id].insert(key);
  }
  return table;
}

/// Such a file would otherwise be read as CSV, and get advice about columns.
void refuse_other_formats(const Path& path, const std::string& extension) {
  const auto is_among = [&](std::string_view list) {
    return std::ranges::count(split_words(list), extension) > 0;
  };
  if (is_among(".mo .gmo")) {
    throw InputError(location_of(path),
                     "this is a compiled catalogue; give the .po file that it was made from, or a CSV file");
  }
  if (is_among(".json .arb .xml .xlf .xliff .ts .qm .resx .strings .properties .fods .tmx .pdf .html .rtf")) {
    throw InputError(location_of(path),
                     "panelc does not read translations from {} files; export them as CSV or .po", extension);
  }
}

Table read_translators_file(const Path& path, Diagnostics& diagnostics) {
  const std::string extension = to_lower(path.extension());
  if (extension == ".po" || extension == ".pot") {
    return table_of_catalogue(read_po(path, read_file(path, kLargestTextFile), diagnostics));
  }
  if (extension == ".yaml" || extension == ".yml") {
    const Node root = parse_yaml(read_text_file(path, diagnostics));
    return read_yaml_table({&root, "translations", diagnostics});
  }
  refuse_other_formats(path, extension);
  return table_of_sheet(read_table_file(path, is_header_row,
                                        "'key' and a column for each language, as in key,en,de", diagnostics),
                        diagnostics);
}

/// A later file's text replaces an earlier one's.
void add_table(Table& all, Table more, const TextFiller& fill) {
  for (Column& column : more.columns) all.add_column(std::move(column));
  for (const auto& [key, by_column] : more.texts) {
    for (const auto& [column, translation] : by_column) {
      Translation& kept = all.texts[key][column];
      Node text = Node::scalar(translation.text, translation.where);
      fill(text);
      if (!text.text.empty()) kept = {text.text, translation.where};
    }
  }
  for (auto& [id, keys] : more.keys_by_id) all.keys_by_id[id].merge(keys);
}

Table read_table(const Value& source, std::vector<Path>& inputs, const TextFiller& fill) {
  if (!source.is(Node::Kind::kScalar) && !source.is(Node::Kind::kList)) return read_yaml_table(source);
  Diagnostics& diagnostics = source.diagnostics();
  Table table;
  for (const Value& file : source.one_or_more()) {
    const std::optional<Path> path = file.path();
    if (!path) continue;
    inputs.push_back(file_of_table(*path));
    diagnostics.attempt(file.location(),
                        [&] { add_table(table, read_translators_file(*path, diagnostics), fill); });
  }
  // A context need not be written where it tells nothing apart.
  for (const auto& [id, keys] : table.keys_by_id) {
    if (keys.size() == 1) table.texts.emplace(id, table.texts.at(*keys.begin()));
  }
  return table;
}

/// "no" is Norwegian, and also heads a column of numbers.
bool holds_only_numbers(const Table& table, const std::string& column) {
  int numbers = 0;
  for (const auto& row : table.texts) {
    const auto cell = row.second.find(column);
    if (cell == row.second.end() || cell->second.text.empty()) continue;
    if (!parse_integer(cell->second.text)) return false;
    ++numbers;
  }
  return numbers > 0;
}

HeadingKind kind_of_column(const Table& table, const Column& column) {
  if (column.is_surely_language) return HeadingKind::kLanguage;
  if (column.name == "no" && holds_only_numbers(table, column.name)) return HeadingKind::kRemarks;
  // It holds the texts that were translated from, unless English does. Then it says where they are used.
  if (column.name == "source") {
    const auto is_english = [](const Column& other) { return other.name.starts_with("en"); };
    return std::ranges::any_of(table.columns, is_english) ? HeadingKind::kRemarks : HeadingKind::kLanguage;
  }
  return heading_kind(column.name);
}

/// Where no heading is a known language, the user has names of their own for them, such as "formal".
std::vector<Column> language_columns(const Table& table, Diagnostics& diagnostics) {
  const bool any_is_known = std::ranges::any_of(table.columns, [&](const Column& column) {
    return kind_of_column(table, column) == HeadingKind::kLanguage;
  });
  std::vector<Column> languages;
  for (const Column& column : table.columns) {
    const HeadingKind kind = kind_of_column(table, column);
    if (kind == HeadingKind::kUnknown && any_is_known) {
      diagnostics.warn(column.where, "not-a-language",
                       fmt::format("the column '{}' is not a language that panelc knows, so it is left out; "
                                   "list the ones to build under 'languages'",
                                   column.name));
    } else if (kind != HeadingKind::kRemarks) {
      languages.push_back(column);
    }
  }
  return languages;
}

std::vector<Column> chosen_columns(const Table& table, const Value& chosen) {
  std::vector<Column> columns;
  for (const Value& language : chosen.one_or_more()) {
    const auto index = language.one_of(names_in(table.columns));
    if (index && !find_named(columns, table.columns[*index].name)) columns.push_back(table.columns[*index]);
  }
  return columns;
}

}  // namespace

Translations read_translations(const Value& source, const std::vector<Node>& earlier, const Value& chosen,
                               std::vector<Path>& inputs, const TextFiller& fill) {
  Diagnostics& diagnostics = source.diagnostics();
  Table table = read_table(source, inputs, fill);
  for (auto other = earlier.rbegin(); other != earlier.rend(); ++other) {
    Table included = read_table({&*other, "translations", diagnostics}, inputs, fill);
    table.texts.merge(included.texts);
  }
  if (chosen && !source) chosen.error("'languages' needs 'translations'; add the file with the texts");
  if (table.columns.empty()) return {};

  std::vector<Column> columns = chosen_columns(table, chosen);
  if (columns.empty()) columns = language_columns(table, diagnostics);
  if (columns.empty()) {
    source.error("no column of the translations is a language; head one with a code such as 'en'");
  }
  std::erase_if(columns, [&](const Column& column) {
    return !check_name(column.name, "language", column.where, diagnostics);
  });
  if (columns.empty()) return {};

  Translations translations{names_in(columns)};
  for (auto& [key, by_column] : table.texts) {
    for (const Column& column : columns) translations.texts[key].push_back(by_column[column.name]);
  }
  return translations;
}

}  // namespace panelc
