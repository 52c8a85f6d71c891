// What the web4robot LCD can draw: text at a cell, and custom characters.
#include "backends/families/web4robot/commands.h"
#include "backends/families/web4robot/family.h"
#include "backends/lettering/character_lcd.h"

namespace panelc::web4robot {
namespace {

class Web4robotEmitter : public Emitter {
 public:
  using Emitter::Emitter;

  Costs costs(Dialect, PixelFormat, bool, PauseCost) const override { fail_unsupported(device_); }

  /// The cursor is set for every run of text, since nobody knows where a row wraps to.
  Commands translate(const DisplayList& list, Dialect) const override {
    Commands out;
    const Overloaded add{
        [&](const op::Clear&) { out.push_back({"clear"}); },
        [&](const op::Text& text) {
          const bool at_home = text.pen == Point{} && !out.empty() && code_of(out.back()) == kClear;
          if (!at_home) out.push_back({"cursor", {text.pen.y, text.pen.x}});
          out.push_back({"text", {}, text.codes});
        },
        [&](const op::Character& character) {
          out.push_back({"character", {character.slot}, pack_dots(character.dots)});
        },
        [&](const op::Raw& raw) { out.insert(out.end(), raw.commands.begin(), raw.commands.end()); },
        [&](const auto&) { fail_unsupported(device_); }};
    for (const Op& op : list) std::visit(add, op);
    return out;
  }

  /// The start screen stays for half a second. The settings are kept in the module, so uploads set them.
  Stream start(const Assembler& assembler) const override {
    Stream stream;
    if (settings_.baud != device_.baud) stream = assembler.for_link({SetBaud{settings_.baud}});
    append(stream, assembler.assemble({{"wait", {500}}, {"on"}, {"underline-off"}, {"blink-off"}}));
    return stream;
  }

  std::optional<TextTemplate> text_template(const Assembler&, int, Ink) const override {
    const bool row_first = device_.guess("cursor_order").is("row_first");
    return TextTemplate{{Event(Send{{kPrefix, kCursor}}),
                         Placeholder{row_first ? Placeholder::kTop : Placeholder::kLeft},
                         Placeholder{row_first ? Placeholder::kLeft : Placeholder::kTop},
                         Event(Wait{find_code(command_specs(), kCursor)->busy})}};
  }

  std::optional<Window> window(const Assembler& assembler) const override {
    return Window{Window::Layout::kCells, {text_template(assembler, 0, {}).value().open}};
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<Web4robotEmitter>(device, settings);
}

}  // namespace panelc::web4robot
