#include "compiler/firmware/c/c_draft.h"

#include "compiler/description/names.h"
#include "compiler/firmware/bytecode.h"
#include "compiler/firmware/compose/canvas.h"
#include "compiler/firmware/text/shared_bitmaps.h"
#include "core/text/c_source.h"

namespace panelc {

bool needs_shown_variant(const BuiltWidget& built) {
  const Variants& variants = built.source->variants;
  const auto has_touch = [](const Variant& variant) { return !variant.touch_areas.empty(); };
  return !built.remembers() && (variants.is_sequence || std::ranges::any_of(variants.all, has_touch));
}

CDraft::CDraft(const std::string& project_name, const Backend& backend, int description_edition,
               bool has_far_streams)
    : prefix(c_identifier(project_name)),
      macro(to_upper(prefix)),
      edition(description_edition),
      backend_(backend),
      has_far_streams_(has_far_streams) {}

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
  const bool is_way_in = parameters.starts_with("const panelc_io *io") && !comment.starts_with("Private");
  functions += fmt::format("\n{}static inline {} {}({}) {{\n{}{}}}\n",
                           comment.empty() ? "" : fmt::format("/* {} */\n", comment), type,
                           claim(prefix + '_' + symbol_part(name), where), parameters,
                           is_way_in ? first_statement : "", body);
}

std::string CDraft::declare(const Bytes& bytes, bool is_far) {
  const auto [entry, is_new] =
      arrays_.emplace(std::pair(bytes, is_far), fmt::format("{}_data{}_", prefix, arrays_.size()));
  if (is_new) {
    data += fmt::format("PANELC_{}DATA({}) = {{\n{}}};\n", is_far ? "FAR_" : "", entry->second,
                        c_byte_list(bytes));
    data_bytes += count_of(bytes);
    if (!is_far) near_bytes += count_of(bytes);
    largest_array = std::max(largest_array, count_of(bytes));
  }
  return entry->second;
}

std::string CDraft::array(const Bytes& bytes) {
  return declare(bytes, false);
}

std::string CDraft::far_array(Bytes bytes) {
  // In an AVR's code, an odd size would misplace all that follows.
  bytes.resize(round_up(count_of(bytes), 2));
  return fmt::format("PANELC_FAR({})", declare(bytes, true));
}

std::string CDraft::array_or_tail(const Bytes& bytes) {
  for (const auto& [key, name] : arrays_) {
    const auto& [whole, is_far] = key;
    if (!is_far && is_tail_of(bytes, whole)) return fmt::format("{} + {}", name, whole.size() - bytes.size());
  }
  return array(bytes);
}

std::string CDraft::widget_data(const BuiltWidget& built, std::string_view copy) {
  if (!built.copies) return array_or_tail(built.data.bytes);
  size_t stride = 0;
  for (const BuiltWidget* const each : *built.copies) stride = std::max(stride, each->data.bytes.size());
  if (stride * built.copies->size() > kLargestAvrArray) return array(built.data.bytes);
  Bytes all;
  for (const BuiltWidget* const each : *built.copies) {
    append(all, each->data.bytes);
    all.resize(all.size() + stride - each->data.bytes.size());
  }
  return copy.empty() ? fmt::format("{} + {}", array(all), *built.source->copy * stride)
                      : fmt::format("{} + {} * {}U", array(all), copy, stride);
}

std::string CDraft::state(const BuiltWidget& built, std::string_view copy) const {
  if (!built.copies || copy.empty()) return fmt::format("{}_states_ + {}", prefix, built.state_offset);
  return fmt::format("{} + {} * {}U", state(*built.copies->front()), copy, built.state_stride);
}

std::string CDraft::shown_variant(const BuiltWidget& built, std::string_view copy) {
  if (built.remembers()) return fmt::format("panelc_recall({} + 1)", state(built, copy));
  const std::optional<int> index = built.source->copy;
  return variable("uint16_t", fmt::format("shown{}_{}", index ? std::to_string(*index) : "",
                                          symbol_part(built.source->name)));
}

std::string CDraft::shows(const BuiltWidget& built, std::string_view copy) {
  if (!built.owner) return "";
  if (built.owner->source->copy != built.source->copy) copy = "";
  const std::string outer = shows(*built.owner, copy);
  return fmt::format("{}{}{} == {}", outer, outer.empty() ? "" : " && ", shown_variant(*built.owner, copy),
                     built.source->within->variant);
}

std::string CDraft::variable(std::string_view type, std::string_view name) {
  std::string whole = fmt::format("{}_{}_", prefix, name);
  if (variables_.insert(whole).second) data += fmt::format("PANELC_SHARED {} {} = 0;\n", type, whole);
  return whole;
}

std::string CDraft::attempt(const std::string& call, std::string_view indent) {
  return fmt::format("{}{{ const panelc_status s = {}; if (s != PANELC_OK) return s; }}\n", indent, call);
}

std::string CDraft::repainter(int screen, int group) const {
  return fmt::format("{}_repaint{}_{}_", prefix, screen + 1, group);
}

std::vector<std::string> CDraft::play_calls(const Stream& stream, bool drain) {
  const std::string_view play = has_upright_pages(backend_) ? "panelc_send" : "panelc_play";
  std::vector<std::string> calls;
  for (const Bytes& bytes : to_bytecode_arrays(stream, backend_, drain)) {
    calls.push_back(has_far_streams_ ? fmt::format("panelc_play_far(io, {})", far_array(bytes))
                                     : fmt::format("{}(io, {})", play, array(bytes)));
  }
  return calls;
}

std::string CDraft::play_first(const Stream& stream, std::string_view indent, bool drain) {
  std::string code;
  if (stream.empty()) return code;
  for (const std::string& call : play_calls(stream, drain)) code += attempt(call, indent);
  return code;
}

std::string CDraft::play(const Stream& stream, std::string_view indent, bool drain) {
  const std::vector<std::string> calls = play_calls(stream, drain);
  std::string code;
  for (size_t i = 0; i + 1 < calls.size(); ++i) code += attempt(calls[i], indent);
  return code + fmt::format("{}return {};\n", indent, calls.back());
}

}  // namespace panelc
