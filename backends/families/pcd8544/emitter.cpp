// How pages reach a PCD8544: a byte each for the page and the column, then the pixels.
#include "backends/families/common/page_emitter.h"
#include "backends/families/pcd8544/commands.h"
#include "backends/families/pcd8544/family.h"
#include "backends/protocol/abilities/abilities.h"
#include "backends/protocol/backend.h"

namespace panelc::pcd8544 {
namespace {

/// Contrast runs from here, which is below the faintest of the common drivers (40), to the highest that is
/// safe. So 50 percent is the usual 64.
constexpr int kLowestVop = 38;

class Pcd8544Emitter : public PageEmitter {
 public:
  using PageEmitter::PageEmitter;

  /// The reset must come within 30 ms of power, so nothing is waited for. It leaves the panel blank, but a
  /// board may have its own circuit on that pin, which a restart of the host does not set off.
  Stream start(const Assembler& assembler) const override {
    const auto& traits = std::any_cast<const Traits&>(device_.traits);
    return assembler.assemble({{"reset"},
                               {"function", {0, 0, 1}},
                               tuned("bias", traits.bias),
                               tuned("temperature", traits.temperature),
                               tuned("vop", settings_.contrast ? vop_for(*settings_.contrast) : traits.vop),
                               {"function", {0, 0, 0}},
                               {"blank"}});
  }

  Commands end_screen() const override {
    return {{device_.guess("inversion").is("none") ? "normal" : "inverse"}};
  }

  std::optional<Window> window(const Assembler&) const override {
    const Template open{Event(Send{{}, Wire::kSpiCommand}),
                        Placeholder{Placeholder::kTop, Placeholder::kBits, 0, 0, 0x07, kPage},
                        Placeholder{Placeholder::kLeft, Placeholder::kBits, 0, 0, 0x7F, kColumn},
                        Event(Send{{}, Wire::kSpiData})};
    return Window{.layout = Window::Layout::kPages, .open = {open}};
  }

 private:
  static int vop_for(int percent) { return kLowestVop + ((kHighestVop - kLowestVop) * percent + 50) / 100; }

  Command tuned(const std::string& name, int usual) const {
    const auto chosen = settings_.registers.find(name);
    return {name, {chosen == settings_.registers.end() ? usual : chosen->second}};
  }

  Commands move_to(int x, int page) const override { return {{"page", {page}}, {"column", {x}}}; }
  Cost opening_cost() const override { return 2; }

  Commands restore_after(const Commands& raw) const override {
    if (!find_named(raw, "function")) return {};
    return {{"function", {0, 0, 0}}};
  }
};

}  // namespace

std::unique_ptr<Emitter> make_emitter(const Device& device, const Settings& settings) {
  return std::make_unique<Pcd8544Emitter>(device, settings);
}

/// `vop` is of the extended set, and the commands that change the set also end a power-down.
Abilities abilities(const Backend&) {
  return {.contrast = Level{.command = "vop", .lowest = kLowestVop, .highest = kHighestVop, .may_wake = true},
          .sleep = Sleep{{{"function", {1, 0, 0}}}, {{"function", {0, 0, 0}}}}};
}

}  // namespace panelc::pcd8544
