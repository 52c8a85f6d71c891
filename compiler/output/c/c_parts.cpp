#include "compiler/output/c/c_parts.h"

#include <utility>

#include "compiler/description/names.h"

namespace panelc {
namespace {

class PartsWriter {
 public:
  PartsWriter(const Project& project, CDraft& out) : project_(project), out_(out) {}

  void write() {
    std::map<std::string, Uses> by_name;
    for (int index = 0; index < count_of(project_.screens); ++index) {
      for (const BuiltPart& part : project_.screens[index].parts)
        by_name[part.source->name].emplace_back(index, &part);
    }
    for (const auto& [name, uses] : by_name) {
      const Part& first = *uses.front().second->source;
      const auto differs =
          std::ranges::find_if(uses, [&](const auto& use) { return !same_kind(*use.second->source, first); });
      if (differs != uses.end()) {
        out_.diagnostics.error(
            differs->second->source->where,
            fmt::format("'{}' is another kind of part, or has other states, at {}; rename one", name,
                        to_string(first.where)));
      } else {
        const Uses& all = uses;
        std::visit([&](const auto& content) { write_part(first, content, all); }, first.content);
      }
    }
  }

 private:
  using Uses = std::vector<std::pair<int, const BuiltPart*>>;  ///< By index among the built screens.

  /// A switch on the screen that is showing. Before any is, the first use stands.
  template <typename Code>
  std::string by_screen(const Uses& uses, Code code_for) {
    std::string text = fmt::format("  switch ({}_screen_) {{\n    case 0:\n", out_.prefix);
    std::string pending;
    for (const auto& [index, part] : uses) {
      const std::string code = code_for(*part);
      if (code != pending) text += std::exchange(pending, code);
      text += fmt::format("    case {}:\n", index + 1);
    }
    return text + pending + "    default:\n      return PANELC_NOT_SHOWN;\n  }\n";
  }

  static bool same_kind(const Part& a, const Part& b) {
    const auto* const variants = std::get_if<part::Variants>(&a.content);
    return a.content.index() == b.content.index() &&
           (!variants || variants->labels == std::get<part::Variants>(b.content).labels);
  }

  std::string draw_call(const BuiltPart& part, const std::string& arguments) {
    return fmt::format("      return {}(io, {}, {});\n", name_of(part.data.drawer, kDrawers),
                       out_.array(part.data.bytes), arguments);
  }

  void write_part(const Part& part, const part::Field& field, const Uses& uses) {
    const std::string setter = "set_" + part.name;
    const std::string called = out_.prefix + '_' + symbol_part(setter);
    int max = field.keys.max;
    int longest = max;
    for (const auto& use : uses) {
      const int own = std::get<part::Field>(use.second->source->content).keys.max;
      max = std::min(max, own);
      longest = std::max(longest, own);
    }
    out_.add_function(
        fmt::format("Up to {}.", counted(max, "character")), "panelc_status", setter,
        "const panelc_io *io, const char *utf8",
        fmt::format("  uint8_t glyphs[{}];\n", longest) +
            by_screen(uses, [&](const BuiltPart& built) { return draw_call(built, "utf8, glyphs"); }),
        part.where);
    out_.add_function(
        "Shows value / 10^decimals, or dashes if that is too long.", "panelc_status", setter + "_fixed",
        "const panelc_io *io, int32_t value, uint8_t decimals",
        fmt::format("  char text[13];\n  return {}(io, panelc_number(text, value, decimals, {}));\n", called,
                    max),
        part.where);
    out_.add_function("", "panelc_status", setter + "_int", "const panelc_io *io, int32_t value",
                      fmt::format("  return {}_fixed(io, value, 0);\n", called), part.where);
    if (field.keys.decimals > 0) out_.define(part.name + "_decimals", field.keys.decimals, part.where);
  }

  void write_part(const Part& part, const part::Bar& bar, const Uses& uses) {
    out_.add_function(fmt::format("From {} to {}.", bar.keys.min, bar.keys.max), "panelc_status",
                      "set_" + part.name, "const panelc_io *io, int32_t value",
                      by_screen(uses,
                                [&](const BuiltPart& built) {
                                  const item::Bar& keys = std::get<part::Bar>(built.source->content).keys;
                                  return draw_call(built, fmt::format("value, {}, {}", keys.min, keys.max));
                                }),
                      part.where);
  }

  void write_part(const Part& part, const part::Variants& variants, const Uses& uses) {
    const auto choose = [&](const BuiltPart& built) {
      std::string code = "      switch (index) {\n";
      for (size_t i = 0; i < built.variants.size(); ++i)
        code += fmt::format("        case {}:\n{}", i, out_.play(built.variants[i].stream, "          "));
      return code + "        default:\n          return PANELC_BAD_ARGUMENT;\n      }\n";
    };
    for (int i = 0; i < count_of(variants.labels); ++i)
      out_.define(part.name + '_' + variants.labels[i], i, part.where);
    out_.add_function(variants.animated
                          ? "Draws a frame over the one before it. Showing the screen draws frame 0."
                          : "Showing the screen draws the first state.",
                      "panelc_status", (variants.animated ? "frame_" : "set_") + part.name,
                      "const panelc_io *io, unsigned index", by_screen(uses, choose), part.where);
    if (variants.animated) write_stepper(part, uses);
  }

  /// The number of frames can differ by screen and language, so firmware is given a function that counts.
  void write_stepper(const Part& part, const Uses& uses) {
    const auto step = [&](const BuiltPart& built) {
      Bytes delays;
      for (const Duration delay : std::get<part::Variants>(built.source->content).delays)
        append_big_endian(delays, std::min<int64_t>(delay.count() / 1000, 0xFFFF), 2);
      return fmt::format(
          "      *frame = (*frame + 1) % {};\n      if (delay_ms) *delay_ms = panelc_word({} + 2 * *frame);\n"
          "      return {}_frame_{}(io, *frame);\n",
          built.variants.size(), out_.array(delays), out_.prefix, symbol_part(part.name));
    };
    out_.add_function("Goes on from *frame, which starts at 0, and says how long to leave the new frame.",
                      "panelc_status", "next_" + part.name,
                      "const panelc_io *io, unsigned *frame, uint16_t *delay_ms",
                      "  if (!frame) return PANELC_BAD_ARGUMENT;\n" + by_screen(uses, step), part.where);
  }

  const Project& project_;
  CDraft& out_;
};

}  // namespace

void write_c_parts(const Project& project, CDraft& out) {
  PartsWriter(project, out).write();
}

}  // namespace panelc
