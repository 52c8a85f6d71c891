#include "compiler/description/sections/translations.h"

#include "compiler/description/names.h"
#include "core/text/sheet/table_file.h"

namespace panelc {
namespace {

/// By key, then by language.
struct Table {
  std::vector<std::string> languages;
  std::map<std::string, std::map<std::string, Translation>> texts;

  void add_language(const std::string& language, const Location& where, Diagnostics& diagnostics) {
    if (std::ranges::find(languages, language) != languages.end()) return;
    if (check_name(language, "language", where, diagnostics)) languages.push_back(language);
  }
};

bool is_key_column(const CsvCell& cell) {
  return to_lower(cell.text) == "key" || to_lower(cell.text) == "id";
}

Table read_csv_table(const Path& path, Diagnostics& diagnostics) {
  const CsvTable csv = read_table_file(
      path, [](const CsvRow& row) { return row.size() > 1 && std::ranges::any_of(row, is_key_column); },
      "'key' and a column for each language, as in key,en,de", diagnostics);
  const auto key_column = std::ranges::find_if(csv.header, is_key_column) - csv.header.begin();
  Table table;
  std::vector<std::string> columns;
  for (const CsvCell& cell : csv.header) {
    const std::string name = to_lower(cell.text);
    const bool is_language =
        !is_key_column(cell) && !name.empty() && !name.starts_with("note") && !name.starts_with("comment");
    if (is_language && std::ranges::count(columns, name) > 0) {
      diagnostics.error(cell.where, fmt::format("there are two columns for '{}'; remove one", name));
    }
    columns.push_back(is_language ? name : "");
    if (is_language) table.add_language(name, cell.where, diagnostics);
  }
  std::map<std::string, int> lines;
  for (const CsvRow& row : csv.rows) {
    const CsvCell& key = row[key_column];
    if (key.text.empty() || key.text.starts_with('#')) continue;
    if (const auto [first, is_new] = lines.emplace(key.text, key.where.line); !is_new) {
      diagnostics.error(key.where, fmt::format("the key '{}' is given twice, first at line {}; remove one",
                                               key.text, first->second));
    }
    for (size_t i = 0; i < row.size(); ++i) {
      if (!columns[i].empty()) check_has_value(row[i], diagnostics);
      table.texts[key.text][columns[i]] = {row[i].text, row[i].where};
    }
  }
  return table;
}

Table read_yaml_table(const Value& map) {
  Table table;
  for (const Node::Entry& key : map.entries()) {
    for (const Node::Entry& entry : Value(&key.value, key.key.text, map.diagnostics()).entries()) {
      const std::string language = to_lower(entry.key.text);
      table.add_language(language, entry.key.location, map.diagnostics());
      const Value text(&entry.value, language, map.diagnostics());
      table.texts[key.key.text][language] = {text.is(Node::Kind::kEmpty) ? "" : text.text().value_or(""),
                                             text.location()};
    }
  }
  return table;
}

Table read_table(const Value& source, std::vector<Path>& inputs) {
  if (!source.is(Node::Kind::kScalar)) return read_yaml_table(source);
  Diagnostics& diagnostics = source.diagnostics();
  const Path path = *source.path();
  inputs.push_back(file_of_table(path));
  Table table;
  diagnostics.attempt(source.location(), [&] {
    if (path.extension() != ".yaml" && path.extension() != ".yml") {
      table = read_csv_table(path, diagnostics);
    } else {
      const Node root = parse_yaml(read_text_file(path, diagnostics));
      table = read_yaml_table({&root, "translations", diagnostics});
    }
  });
  return table;
}

}  // namespace

Translations read_translations(const Value& source, const Value& chosen, std::vector<Path>& inputs) {
  Table table = read_table(source, inputs);
  if (chosen && !source) chosen.error("'languages' needs 'translations'; add the file with the texts");
  if (table.languages.empty()) return {};

  Translations translations{{}};
  for (const Value& language : chosen.one_or_more()) {
    const auto index = language.one_of(table.languages);
    if (index && std::ranges::count(translations.languages, table.languages[*index]) == 0) {
      translations.languages.push_back(table.languages[*index]);
    }
  }
  if (translations.languages.empty()) translations.languages = table.languages;
  for (auto& [key, by_language] : table.texts) {
    for (const std::string& language : translations.languages)
      translations.texts[key].push_back(by_language[language]);
  }
  return translations;
}

}  // namespace panelc
