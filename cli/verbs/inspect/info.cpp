// panelc info: a bundle's contents.

#include "backends/bundle/bundle.h"
#include "backends/bundle/fingerprint.h"
#include "backends/protocol/backend.h"
#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/terminal/table.h"
#include "uploader/production/ledger/sha256.h"

namespace panelc {
namespace {

std::string memory_map(const Memory& memory, const Bundle& bundle) {
  std::map<int, std::vector<std::string>> by_address;
  int used = 0;
  const auto add = [&](int address, int size, std::string_view role, const std::string& label) {
    by_address[address] = {fmt::format("  0x{:06X}", address), std::to_string(size), std::string(role),
                           label};
  };
  for (const Region& region : bundle.regions) {
    if (region.memory != memory.name) continue;
    add(region.address, count_of(region.bytes), name_of(region.role, kRoles), region.label);
    used += count_of(region.bytes);
  }
  for (const UnitSlot& slot : bundle.unit_slots) {
    if (slot.memory != memory.name) continue;
    if (!by_address.contains(slot.address)) {
      add(slot.address, slot.size, "per unit", slot.is_checksum() ? "checksum" : slot.pattern);
    }
    if (slot.kind != UnitSlot::kScreenText) used += slot.size;
  }
  for (const Area& area : bundle.kept) {
    if (area.memory == memory.name) add(area.address, area.size, "kept", "");
  }
  TableRows rows{{"  address", "bytes", "what", ""}};
  for (const auto& entry : by_address) rows.push_back(entry.second);
  return fmt::format("\n{}: {} of {} bytes used\n{}", memory.name, used, memory.size,
                     rows.size() > 1 ? table(rows, {1}) : "");
}

int info(Arguments& arguments) {
  const Bytes file = read_file(arguments.operands()[0]);
  const Bundle bundle = read_bundle(file, location_of(arguments.operands()[0]));
  const Device& device = bundle.device;
  const Backend backend(device, bundle.settings);
  TableRows head{{"name", bundle.name},
                 {"device", device.name + (device.firmware.empty() ? "" : ", firmware " + device.firmware)},
                 {"file", fmt::format("format {}, {} bytes, checksum {} is right", kBundleVersion,
                                      file.size(), bundle_checksum(file))},
                 {"sha256", sha256_text(file)}};
  head.push_back({"fingerprint", fmt::format("{:08x}; {}", fingerprint(bundle),
                                             describe(checkable(bundle, backend.programmer())))});
  if (!bundle.guesses.empty()) head.push_back({"guesses", join(bundle.guesses, ", ")});
  for (const std::string& name : bundle.rules.unique) head.push_back({"unique", name});
  for (const std::string& name : bundle.rules.secret) head.push_back({"secret", name});
  std::string text = table(head);
  for (const Memory& memory : backend.programmer().memories()) text += memory_map(memory, bundle);

  TableRows screens{{"screen", "bytes sent", "time"}};
  for (const NamedStream& screen : bundle.screens) {
    screens.push_back({screen.name, std::to_string(sent_bytes(screen.stream).size()),
                       format_duration(backend.time_of(screen.stream))});
  }
  if (screens.size() > 1) text += '\n' + table(screens, {1, 2});
  print(text);
  return 0;
}

}  // namespace

Verb info_verb() {
  return {.name = "info",
          .summary = "show what a bundle holds, and its memory map",
          .usage = "FILE.panel",
          .example = "out/thermostat.panel",
          .fewest_operands = 1,
          .most_operands = 1,
          .run = info};
}

}  // namespace panelc
