#include "compiler/firmware/c/c_draft.h"

#include "compiler/description/names.h"
#include "compiler/firmware/bytecode.h"
#include "core/text/c_source.h"

namespace panelc {

CDraft::CDraft(const std::string& project_name, const Backend& backend)
    : prefix(c_identifier(project_name)), macro(to_upper(prefix)), backend_(backend) {}

const std::string& CDraft::claim(const std::string& symbol, const Location& where) {
  const auto [entry, is_new] = symbols_.insert(symbol);
  if (!is_new) {
    diagnostics.error(where, fmt::format("two things would both be called {} in C; rename this one", symbol));
  }
  return *entry;
}

std::string CDraft::define(const std::string& name, int64_t value, const Location& where) {
  return define_text(name, std::to_string(value), where);
}

std::string CDraft::define_text(const std::string& name, std::string_view c_text, const Location& where) {
  const std::string symbol = claim(macro + '_' + to_upper(symbol_part(name)), where);
  constants += fmt::format("#define {} {}\n", symbol, c_text);
  return symbol;
}

void CDraft::add_function(std::string_view comment, std::string_view type, const std::string& name,
                          std::string_view parameters, const std::string& body, const Location& where) {
  functions += fmt::format("\n{}static inline {} {}({}) {{\n{}}}\n",
                           comment.empty() ? "" : fmt::format("/* {} */\n", comment), type,
                           claim(prefix + '_' + symbol_part(name), where), parameters, body);
}

std::string CDraft::array(const Bytes& bytes) {
  const auto [entry, is_new] = arrays_.emplace(bytes, fmt::format("{}_data{}_", prefix, arrays_.size()));
  if (is_new) {
    data += fmt::format("PANELC_DATA({}) = {{\n{}}};\n", entry->second, c_byte_list(bytes));
    data_bytes += count_of(bytes);
  }
  return entry->second;
}

std::string CDraft::shown_variant(const std::string& widget) {
  std::string name = fmt::format("{}_shown_{}_", prefix, symbol_part(widget));
  if (variables_.insert(name).second) data += fmt::format("PANELC_SHARED uint16_t {} = 0;\n", name);
  return name;
}

std::string CDraft::play(const Stream& stream, std::string_view indent, bool drain) {
  const std::vector<Bytes> arrays = to_bytecode_arrays(stream, backend_, drain);
  std::string code;
  for (size_t i = 0; i + 1 < arrays.size(); ++i) {
    code +=
        fmt::format("{}{{ const panelc_status s = panelc_play(io, {}); if (s != PANELC_OK) return s; }}\n",
                    indent, array(arrays[i]));
  }
  return code + fmt::format("{}return panelc_play(io, {});\n", indent, array(arrays.back()));
}

}  // namespace panelc
