#pragma once

#include <memory>

#include "backends/protocol/emitter.h"
#include "backends/protocol/programmer.h"
#include "backends/protocol/test_card.h"
#include "backends/simulation/simulator.h"

namespace panelc {

class Backend;

struct RegisterOffer {
  std::string name;
  int min = 0;
  int max = 255;
  /// What a value must be beyond its range; empty if this one complies.
  std::function<std::string_view(int)> unmet_rule;
};

/// Which settings a model has a use for.
struct SettingsOffer {
  bool backlight = false;
  bool contrast = false;
  bool boot_banner = false;
  int first_address = 0x08;
  int last_address = 0x77;
  std::vector<RegisterOffer> registers;
};

/// One protocol. Its folder also holds NAME.yaml, with the keys that all its models share.
struct Family {
  std::string_view name;

  /// Throws InputError for a device file that the protocol cannot serve.
  void (*check)(const Device&);
  SettingsOffer (*settings)(const Device&);
  std::unique_ptr<Assembler> (*assembler)(const Device&, const Settings&);
  std::unique_ptr<Emitter> (*emitter)(const Device&, const Settings&);
  std::unique_ptr<Programmer> (*programmer)(const Device&, const Settings&, const Assembler&);
  std::unique_ptr<Simulator> (*simulator)(const Device&);

  /// Patterns for the guesses that bear on the model. The back end has every guess at its default.
  std::vector<TestPattern> (*test_card)(const Backend&);
};

std::span<const Family> families();
const Family& family_of(const Device& device);

/// For the members of a Family that only construct something.
template <typename Base, typename Derived, typename... Args>
std::unique_ptr<Base> construct(const Args&... arguments) {
  return std::make_unique<Derived>(arguments...);
}

/// Throws InputError unless the device keeps to these formats and links, is of this kind and is no larger.
void require_within(const Device& device, bool cells, Size largest, const std::vector<PixelFormat>& formats,
                    const std::vector<LinkKind>& links);

}  // namespace panelc
