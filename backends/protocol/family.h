// A family is one protocol, with the models that speak it. This is all that panelc knows of one: outside the
// family's folder, code asks what a device can do and never which family it has.
// docs/adding-a-device.md walks through writing a family.
#pragma once

#include <memory>

#include "backends/protocol/emitter.h"
#include "backends/protocol/programmer.h"
#include "backends/protocol/test_card.h"
#include "backends/simulation/simulator.h"

namespace panelc {

class Backend;
struct Abilities;

/// Rows of a label and a text.
using Properties = std::vector<std::pair<std::string, std::string>>;

struct Family {
  std::string_view name;
  Size largest;  ///< No model of it has a larger panel.

  /// The keys that its device files have besides device_keys(), and their reader, which leaves its result in
  /// Device::traits. Both are null if it has none.
  const KeyTable* keys = nullptr;
  void (*read_keys)(KeyReader&, Device&) = nullptr;

  /// Released device files and bundles of other families may hold these keys, and must still open. There they
  /// are checked, and change nothing that is sent. No new family needs this.
  bool keys_pass_in_any_family = false;

  /// What its simulator can report besides kCommonViolations.
  std::span<const ViolationKind> violations;

  /// Phrases for shared help and messages, each empty where it does not apply.
  std::string_view firmware_help;        ///< What --firmware takes.
  std::string_view models_with_picture;  ///< Those that can keep a picture as their start screen.

  /// Throws InputError for a device file that the protocol cannot serve.
  void (*check)(const Device&);
  SettingsOffer (*settings)(const Device&);
  std::unique_ptr<Assembler> (*assembler)(const Device&, const Settings&);
  std::unique_ptr<Emitter> (*emitter)(const Device&, const Settings&);
  std::unique_ptr<Programmer> (*programmer)(const Device&, const Settings&, const Assembler&);
  std::unique_ptr<Simulator> (*simulator)(const Device&);

  /// Patterns for the guesses that bear on the model. The back end has every guess at its default.
  std::vector<TestPattern> (*test_card)(const Backend&);

  /// What may be wrong with the model's own keys, in the order of asking. The back end has the keys that
  /// earlier answers gave, and outlives the result. May be null.
  std::vector<Complaint> (*complaints)(const Backend&) = nullptr;

  /// The model's own keys, for `panelc devices NAME`. May be null.
  Properties (*properties)(const Device&) = nullptr;

  /// What firmware can do with the model besides drawing: abilities/abilities.h. May be null.
  Abilities (*abilities)(const Backend&) = nullptr;
};

/// For the members of a Family that only construct something.
template <typename Base, typename Derived, typename... Args>
std::unique_ptr<Base> construct(const Args&... arguments) {
  return std::make_unique<Derived>(arguments...);
}

}  // namespace panelc
