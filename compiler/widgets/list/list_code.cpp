// A list in the firmware: its example, its trials and its C function.
#include "compiler/firmware/text/glyph_table.h"
#include "compiler/widgets/list/list.h"
#include "core/text/unicode.h"
#include "runtime/widgets/list.h"

namespace panelc {
namespace {

const char* list_text_at(void* rows, uint16_t index, uint8_t column) {
  const std::vector<std::string>& texts = static_cast<const ListRows*>(rows)->at(index);
  return column < texts.size() ? texts[column].c_str() : nullptr;
}

/// As Control::kRows has them.
ListRows list_rows_in(const std::string& text) {
  ListRows rows;
  if (text.empty()) return rows;
  rows.push_back({""});
  for (const char byte : text) {
    if (byte == '\n') {
      rows.push_back({""});
    } else if (byte == '\t') {
      rows.back().emplace_back();
    } else {
      rows.back().back() += byte;
    }
  }
  return rows;
}

class ListCode : public WidgetCode {
 public:
  explicit ListCode(PlacedList list) : list_(std::move(list)) {}

  std::string_view reported_kind() const override { return "list"; }

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override {
    return composed_list_data(list_, widget, canvas);
  }

  WidgetData pixel_data(const Widget& widget, const PixelPainter& painter, const LoweringContext& live,
                        bool) const override {
    return coded_list_data(list_, widget, painter, live);
  }

  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override {
    if (list_.keys.example.empty()) return std::nullopt;
    int first = 0;
    return tried(list_.keys.example, list_.keys.example_selected, first, built, firmware);
  }

  /// An empty list, and then a long one with texts that do not fit: at its end, a row up, and unselected.
  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override {
    int first = 0;
    std::vector<Example> trials{tried({}, 0, first, built, firmware)};
    const ListRows rows = trial_rows();
    for (const int selected : {count_of(rows) - 1, count_of(rows) - 2, count_of(rows)}) {
      trials.push_back(tried(rows, selected, first, built, firmware));
    }
    return trials;
  }

  std::vector<Control> controls(const BuiltWidget& built) const override {
    std::vector<std::string> lines;
    for (const std::vector<std::string>& row : list_.keys.example) lines.push_back(join(row, "\t"));
    const auto call = [this, &built](const ControlValue& value, HostFirmware& firmware) {
      return draw(list_rows_in(value.text), value.number, built, firmware);
    };
    return {{.verb = "draw",
             .kind = Control::kRows,
             .example = {list_.keys.example_selected, join(lines, "\n")},
             .call = call}};
  }

  void write_c(CWidget& out) const override {
    int bytes = 0;
    for (const WidgetUse& use : out.uses())
      bytes = std::max(bytes, code_of<ListCode>(*use.built).line_bytes());
    const std::string draw = out.by_screen([&](const BuiltWidget& built) {
      return out.call_runtime(built.source->is_composed ? "panelc_list_composed" : "panelc_list_coded", built,
                              "&call");
    });
    out.add_function(
        {.verb = "draw",
         .comment = "Asks `row` for the texts that show. With `selected` >= `count`, no row is selected.",
         .parameters = "uint16_t count, uint16_t selected, panelc_list_row row, void *user",
         .body = fmt::format("  uint8_t glyphs[{}];\n"
                             "  const panelc_list_call call = {{count, selected, row, user, glyphs}};\n{}",
                             bytes, draw)});
    out.define_if_shared("rows",
                         [](const BuiltWidget& built) { return code_of<ListCode>(built).list_.rows; });
  }

 private:
  int line_bytes() const { return list_.longest_column() * index_size(list_.text); }

  Stream draw(ListRows rows, int selected, const BuiltWidget& built, HostFirmware& firmware) const {
    const auto in_a_word = [](int value) { return static_cast<uint16_t>(std::clamp(value, 0, +UINT16_MAX)); };
    Bytes glyphs(line_bytes());
    const panelc_list_call given{in_a_word(count_of(rows)), in_a_word(selected), list_text_at, &rows,
                                 glyphs.data()};
    return firmware.run(built, [&](const HostFirmware::Arguments& call) {
      if (built.source->is_composed) {
        panelc_list_composed(call.io, call.repaint, call.data, call.state, &given);
      } else {
        panelc_list_coded(call.io, call.data, call.state, &given);
      }
    });
  }

  Example tried(const ListRows& rows, int selected, int& first, const BuiltWidget& built,
                HostFirmware& firmware) const {
    const bool in_cells = firmware.backend().device().cells;
    return {draw(rows, selected, built, firmware),
            list_marks(list_, *built.source, rows, selected, first, in_cells)};
  }

  /// Stretches of its plain characters, from one to more than any column takes.
  ListRows trial_rows() const {
    std::string plain;
    for (const char32_t character : list_.text.characters) {
      if (character < 0x80) plain += static_cast<char>(character);
    }
    ListRows rows(2 * static_cast<size_t>(list_.rows) + 1);
    size_t next = 0;
    for (size_t row = 0; row < rows.size() && !plain.empty(); ++row) {
      for (size_t column = 0; column < list_.keys.columns.size(); ++column) {
        std::string& text = rows[row].emplace_back();
        const int length = (row + column) % 2 == 0 ? list_.longest_column() + 1 : 1;
        while (count_of(text) < length) text += plain[next++ % plain.size()];
      }
    }
    return rows;
  }

  PlacedList list_;
};

}  // namespace

std::shared_ptr<const WidgetCode> list_code(PlacedList list) {
  return std::make_shared<ListCode>(std::move(list));
}

}  // namespace panelc
