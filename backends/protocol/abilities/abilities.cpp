#include "backends/protocol/abilities/abilities.h"

#include "backends/protocol/backend.h"

namespace panelc {

// The operand's byte is the one that differs between two levels, so the family need not spell it twice.
Template level_template(const Level& level, const Assembler& assembler) {
  const Stream low = assembler.assemble({{level.command, {level.lowest}}});
  const Stream high = assembler.assemble({{level.command, {level.lowest + 1}}});
  const auto [in_low, in_high] = std::ranges::mismatch(low, high);
  if (in_low == low.end()) throw InternalError("'{}' does not send its operand", level.command);

  Send head = std::get<Send>(*in_low);
  const auto operand = std::ranges::mismatch(head.bytes, std::get<Send>(*in_high).bytes).in1;
  const Placeholder gap{.offset = static_cast<int8_t>(low_byte(*operand - level.lowest))};
  const Send tail{{operand + 1, head.bytes.end()}, head.wire, head.address};
  head.bytes.erase(operand, head.bytes.end());

  Template all(low.begin(), in_low);
  all.insert(all.end(), {Event(head), gap});
  if (!tail.bytes.empty()) all.emplace_back(Event(tail));
  all.insert(all.end(), in_low + 1, low.end());
  return all;
}

Abilities abilities_of(const Backend& backend) {
  const auto of_family = family_of(backend.device()).abilities;
  return of_family ? of_family(backend) : Abilities{};
}

}  // namespace panelc
