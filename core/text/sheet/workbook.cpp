#include "core/text/sheet/workbook.h"

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <set>

#include "core/platform/path.h"
#include "core/text/sheet/number_format.h"
#include "core/text/sheet/zip_archive.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

// These bound memory, and leave room for some hundred thousand rows of a few columns.
constexpr size_t kMostExpandedBytes = 64 << 20;
constexpr size_t kMostCells = 2'000'000;

// Excel's own limits.
constexpr int kLastRow = 1'048'576;
constexpr int kLastColumn = 16'384;
constexpr size_t kLongestFormatCode = 255;

using XmlNode = pugi::xml_node;

InputError damaged_workbook(std::string_view what) {
  return InputError("the workbook is damaged ({}); save it again", what);
}

/// Programs choose their own prefixes for namespaces.
std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

std::vector<XmlNode> children_called(XmlNode parent, std::string_view name) {
  std::vector<XmlNode> found;
  for (const XmlNode child : parent) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

XmlNode child_called(XmlNode parent, std::string_view name) {
  return parent.find_child([&](XmlNode child) { return local_name(child.name()) == name; });
}

/// "_x000D_" stands for a character that XML cannot hold.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const bool is_escape = text.size() >= 7 && text.starts_with("_x") && text[6] == '_';
    const auto code = is_escape ? parse_integer("0x" + std::string(text.substr(2, 4))) : std::nullopt;
    plain += code ? encode_utf8(std::u32string(1, static_cast<char32_t>(*code))) : std::string(1, text[0]);
    text.remove_prefix(code ? 7 : 1);
  }
  return compose_accents(encode_utf8(decode_utf8(replace_all(plain, "\r\n", "\n"))));
}

/// Plain, or in runs of different looks. Hints on pronunciation stand beside those, and are left out.
std::string string_in(XmlNode item) {
  std::string text = child_called(item, "t").text().get();
  for (const XmlNode run : children_called(item, "r")) text += child_called(run, "t").text().get();
  return unescaped(text);
}

/// Both from 1.
struct CellPlace {
  int row = 0;
  int column = 0;
};

CellPlace parse_place(std::string_view name) {
  CellPlace place;
  std::string_view rest = name;
  for (; !rest.empty() && rest[0] >= 'A' && rest[0] <= 'Z' && place.column <= kLastColumn;
       rest.remove_prefix(1)) {
    place.column = place.column * 26 + (rest[0] - 'A' + 1);
  }
  const int64_t row = parse_integer(rest).value_or(0);
  if (row < 1 || row > kLastRow || place.column < 1 || place.column > kLastColumn) {
    throw damaged_workbook(fmt::format("there is no cell '{}'", name));
  }
  place.row = static_cast<int>(row);
  return place;
}

std::string place_name(CellPlace place) {
  std::string letters;
  for (int column = place.column; column > 0; column = (column - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  }
  return letters + std::to_string(place.row);
}

struct Sheet {
  std::string name;
  std::map<int, CsvRow> rows;  ///< Those that hold something, by number.
  std::set<int> hidden_rows;
  std::vector<std::pair<CellPlace, CellPlace>> merged;
  int header_row = 0;
};

class Workbook {
 public:
  struct Listed {
    std::string name;
    std::string file;
    bool is_hidden = false;
  };

  explicit Workbook(ByteView file) : archive_(file, kMostExpandedBytes) {
    const std::string main_file = linked(links_of(""), "/officeDocument");
    if (main_file.empty() || main_file.ends_with(".bin")) throw not_a_workbook();
    const pugi::xml_document document = parse(main_file);
    const XmlNode root = child_called(document, "workbook");
    if (!root) throw not_a_workbook();
    days_from_1904_ = child_called(root, "workbookPr").attribute("date1904").as_bool();
    awaits_calculation_ = child_called(root, "calcPr").attribute("fullCalcOnLoad").as_bool();
    const Links links = links_of(main_file);
    list_sheets(root, links);
    read_strings(linked(links, "/sharedStrings"));
    read_styles(linked(links, "/styles"));
  }

  const std::vector<Listed>& sheets() const { return sheets_; }

  Sheet read_sheet(const Listed& listed) {
    const pugi::xml_document document = parse(listed.file);
    const XmlNode root = document.document_element();
    Sheet sheet{listed.name};
    int number = 0;
    for (const XmlNode row : children_called(child_called(root, "sheetData"), "row")) {
      number = row.attribute("r").as_int(number + 1);
      if (number < 1 || number > kLastRow) throw damaged_workbook("a row's number is impossible");
      if (row.attribute("hidden").as_bool()) sheet.hidden_rows.insert(number);
      CsvRow cells = read_row(row);
      if (!cells.empty()) sheet.rows[number] = std::move(cells);
    }
    for (const XmlNode merge : children_called(child_called(root, "mergeCells"), "mergeCell")) {
      const auto corners = split(merge.attribute("ref").value(), ':');
      if (corners.size() == 2) sheet.merged.emplace_back(parse_place(corners[0]), parse_place(corners[1]));
    }
    return sheet;
  }

  /// One shared string or merged range can fill any number of cells, so the archive's limit is not enough.
  void count(size_t cells, size_t bytes) {
    cells_ += cells;
    text_bytes_ += bytes;
    if (cells_ > kMostCells || text_bytes_ > kMostExpandedBytes) {
      throw InputError("the workbook has too many cells; save only the rows and columns that are needed");
    }
  }

 private:
  struct Link {
    std::string type;
    std::string file;
  };
  using Links = std::map<std::string, Link>;

  struct Style {
    std::string format;
    bool has_apostrophe = false;
  };

  static InputError not_a_workbook() {
    return InputError(
        "this is not an .xlsx workbook, and .ods, .xlsb and .numbers cannot be read; save it as "
        ".xlsx or CSV");
  }

  static pugi::xml_document parse_text(const std::string& name, const std::string& text) {
    pugi::xml_document document;
    if (!document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single)) {
      throw damaged_workbook(name + " is not XML");
    }
    return document;
  }

  pugi::xml_document parse(const std::string& name) {
    const std::optional<std::string> text = archive_.read(name);
    if (!text) throw damaged_workbook(name + " is missing");
    return parse_text(name, *text);
  }

  /// The files that one file refers to, by their ids. The empty name is the archive itself.
  Links links_of(const std::string& file) {
    const std::string folder = file.substr(0, file.rfind('/') + 1);
    const std::string name = folder + "_rels/" + file.substr(folder.size()) + ".rels";
    const std::optional<std::string> text = archive_.read(name);
    if (!text) return {};
    const pugi::xml_document document = parse_text(name, *text);
    Links links;
    for (const XmlNode link : children_called(document.document_element(), "Relationship")) {
      const std::string to = link.attribute("Target").value();
      const Path path = to.starts_with('/') ? to.substr(1) : folder + to;
      links[link.attribute("Id").value()] = {link.attribute("Type").value(),
                                             replace_all(path.lexically_normal().utf8(), "\\", "/")};
    }
    return links;
  }

  static std::string linked(const Links& links, std::string_view type) {
    for (const auto& [id, link] : links) {
      if (link.type.ends_with(type)) return link.file;
    }
    return {};
  }

  void list_sheets(XmlNode root, const Links& links) {
    for (const XmlNode sheet : children_called(child_called(root, "sheets"), "sheet")) {
      const auto is_id = [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; };
      const auto link = links.find(sheet.find_attribute(is_id).value());
      if (link == links.end()) throw damaged_workbook("a sheet is missing");
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets_.push_back({unescaped(sheet.attribute("name").value()), link->second.file, state != "visible"});
    }
  }

  void read_strings(const std::string& file) {
    if (file.empty()) return;
    const pugi::xml_document document = parse(file);
    for (const XmlNode item : children_called(document.document_element(), "si")) {
      strings_.push_back(string_in(item));
    }
  }

  void read_styles(const std::string& file) {
    if (file.empty()) return;
    const pugi::xml_document document = parse(file);
    const XmlNode root = document.document_element();
    std::map<int, std::string> codes;
    for (const XmlNode format : children_called(child_called(root, "numFmts"), "numFmt")) {
      const std::string code = unescaped(format.attribute("formatCode").value());
      if (code.size() > 4 * kLongestFormatCode) throw damaged_workbook("a number format is too long");
      codes[format.attribute("numFmtId").as_int()] = code;
    }
    for (const XmlNode style : children_called(child_called(root, "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.push_back({codes.contains(id) ? codes[id] : std::string(built_in_format(id)),
                         style.attribute("quotePrefix").as_bool()});
      count(0, styles_.back().format.size());
    }
  }

  CsvRow read_row(XmlNode row) {
    CsvRow cells;
    size_t column = 0;
    for (const XmlNode node : children_called(row, "c")) {
      const pugi::xml_attribute name = node.attribute("r");
      column = name ? static_cast<size_t>(parse_place(name.value()).column) : column + 1;
      CsvCell cell = read_cell(node);
      if (cell.text.empty()) continue;
      count(column - std::min(column, cells.size()), cell.text.size());
      cells.resize(std::max(cells.size(), column));
      cells[column - 1] = std::move(cell);
    }
    return cells;
  }

  CsvCell read_cell(XmlNode node) const {
    const std::string_view type = node.attribute("t").as_string("n");
    const XmlNode value_node = child_called(node, "v");
    const std::string value = value_node.text().get();
    const size_t style_index = node.attribute("s").as_uint();
    const Style style = style_index < styles_.size() ? styles_[style_index] : Style{};
    if (const XmlNode formula = child_called(node, "f")) {
      // Libraries that cannot calculate leave nothing, or leave 0 and ask the next program to do it.
      const bool has_none = value.empty() && (type != "str" || !value_node);
      if (has_none || (awaits_calculation_ && value == "0")) {
        return {.text = '=' + unescaped(formula.text().get()), .kind = CellKind::kFormulaWithoutValue};
      }
    }
    if (type == "inlineStr") return text_cell(string_in(child_called(node, "is")), style);
    if (value.empty()) return {};
    if (type == "s") return text_cell(shared_string(value), style);
    if (type == "str") return text_cell(unescaped(value), style);
    if (type == "e") return {.text = unescaped(value), .kind = CellKind::kError};
    if (type == "b") return {.text = value == "0" ? "FALSE" : "TRUE", .kind = CellKind::kBoolean};
    if (type == "d") {
      return {.text = replace_all(replace_all(unescaped(value), "T00:00:00", ""), "T", " "),
              .kind = CellKind::kDate};
    }
    const std::optional<double> number = parse_decimal(trim(value));
    if (!number) throw damaged_workbook(fmt::format("'{}' is not a number", value));
    CsvCell cell;
    format_number(*number, style.format, days_from_1904_, cell);
    return cell;
  }

  static CsvCell text_cell(const std::string& text, const Style& style) {
    return {.text = std::string(without_padding(text)),
            .kind = style.has_apostrophe ? CellKind::kLiteral : CellKind::kText};
  }

  const std::string& shared_string(const std::string& value) const {
    const int64_t index = parse_integer(trim(value)).value_or(-1);
    if (index < 0 || index >= count_of(strings_)) throw damaged_workbook("a text is missing");
    return strings_[static_cast<size_t>(index)];
  }

  ZipArchive archive_;
  std::vector<Listed> sheets_;
  std::vector<std::string> strings_;
  std::vector<Style> styles_;
  bool days_from_1904_ = false;
  bool awaits_calculation_ = false;
  size_t cells_ = 0;
  size_t text_bytes_ = 0;
};

/// The row's number, or 0.
int find_header_row(const Sheet& sheet, const std::function<bool(const CsvRow&)>& is_header) {
  int tried = 0;
  for (const auto& [number, row] : sheet.rows) {
    if (is_header(row)) return number;
    if (++tried == kMostTitleRows) break;
  }
  return 0;
}

Sheet choose_sheet(Workbook& workbook, const std::string& file_name, const std::string& name,
                   const std::function<bool(const CsvRow&)>& is_header, std::string_view wanted) {
  std::vector<Sheet> fitting;
  bool is_listed = name.empty();
  for (const Workbook::Listed& listed : workbook.sheets()) {
    if (name.empty() ? listed.is_hidden : to_lower(listed.name) != to_lower(name)) continue;
    is_listed = true;
    Sheet sheet = workbook.read_sheet(listed);
    sheet.header_row = find_header_row(sheet, is_header);
    if (sheet.header_row > 0) fitting.push_back(std::move(sheet));
  }
  if (!is_listed)
    throw InputError("there is no sheet '{}'; {}", name, suggest(name, names_in(workbook.sheets())));
  if (fitting.empty()) throw InputError("no header row is found; add one with {}", wanted);
  if (fitting.size() > 1) {
    throw InputError("the sheet {} could be meant; name one, as in '{}#{}'",
                     join_alternatives(names_in(fitting)), Path(file_name).filename().utf8(),
                     fitting[0].name);
  }
  return std::move(fitting[0]);
}

/// Drops the titles, and any notes to the right of the header's columns.
void cut_to_table(Sheet& sheet, Workbook& workbook) {
  sheet.rows.erase(sheet.rows.begin(), sheet.rows.find(sheet.header_row));
  const size_t width = sheet.rows.begin()->second.size();
  for (auto& [number, row] : sheet.rows) {
    workbook.count(width - std::min(width, row.size()), 0);
    row.resize(width);
  }
  std::erase_if(sheet.rows, [](const auto& entry) {
    return std::ranges::all_of(entry.second, [](const CsvCell& cell) { return cell.text.empty(); });
  });
}

void spread_merged_cells(Sheet& sheet, Workbook& workbook) {
  for (const auto& [first, last] : sheet.merged) {
    auto row = sheet.rows.find(first.row);
    if (first.row == sheet.header_row || row == sheet.rows.end() || first.column > count_of(row->second))
      continue;
    const CsvCell value = row->second[static_cast<size_t>(first.column - 1)];
    for (; row != sheet.rows.end() && row->first <= last.row; ++row) {
      workbook.count(1, 0);
      for (int column = first.column; column <= std::min(last.column, count_of(row->second)); ++column) {
        workbook.count(1, value.text.size());
        row->second[static_cast<size_t>(column - 1)] = value;
      }
    }
  }
}

/// Writes the sheet out as lines of text, so that a message can quote a row and point at a cell.
void locate_cells(Sheet& sheet, const std::string& file_name) {
  const auto source = std::make_shared<Source>(Source{fmt::format("{}#{}", file_name, sheet.name), ""});
  int line = 1;
  for (auto& [number, row] : sheet.rows) {
    source->text.append(static_cast<size_t>(number - line), '\n');
    line = number;
    int position = 1;
    int column = 0;
    for (CsvCell& cell : row) {
      cell.where = {source, number, position};
      cell.name = place_name({number, ++column});
      cell.is_hidden = sheet.hidden_rows.contains(number);
      const std::string shown = replace_all(cell.text, "\n", " ") + (column < count_of(row) ? " | " : "");
      source->text += shown;
      position += count_of(decode_utf8(shown));
    }
  }
}

}  // namespace

CsvTable read_workbook(ByteView file, const std::string& file_name, const std::string& sheet_name,
                       const std::function<bool(const CsvRow&)>& is_header, std::string_view wanted) {
  Sheet sheet;
  try {
    Workbook workbook(file);
    sheet = choose_sheet(workbook, file_name, sheet_name, is_header, wanted);
    cut_to_table(sheet, workbook);
    spread_merged_cells(sheet, workbook);
  } catch (const InputError& error) {
    throw InputError(Location::named(file_name), "{}", error.what());
  }
  locate_cells(sheet, file_name);
  CsvTable table{std::move(sheet.rows.extract(sheet.header_row).mapped())};
  for (auto& [number, row] : sheet.rows) table.rows.push_back(std::move(row));
  return table;
}

}  // namespace panelc
