// Uploads to a simulated module, over a link that can be made faulty.
#pragma once

#include "tests/support/faulty_link.h"
#include "tests/support/helpers.h"
#include "uploader/simulated/simulated_link.h"
#include "uploader/upload/upload.h"

namespace panelc {

inline const Device& chip_device() {
  static const Device model = device("digole-color-96x64", "{flash_chip: 0x100000, uart_replies: true}");
  return model;
}

inline std::vector<Region> regions_of(int shade, int screen_bytes = 40) {
  const Bytes start = Backend(chip_device())
                          .assembler()
                          .store(parse_commands(fmt::format("CL; SC {}; FR 1 1 9 9; DR 0 0 20 20", shade)),
                                 Dialect::kStartScreen);
  Bytes screen(screen_bytes);
  for (int i = 0; i < screen_bytes; ++i) screen[i] = low_byte(i * shade + i / 256);
  return {{"flash", 0, start, Role::kStartScreen, "boot"},
          {"flash", 0x50000, screen, Role::kScreen, "home"},
          {"eeprom", 3, {1, low_byte(shade), 17}}};
}

inline bool module_holds(const Simulator& module, const std::vector<Region>& regions) {
  return std::ranges::all_of(regions, [&](const Region& region) {
    return std::ranges::equal(
        ByteView(module.memories.at(region.memory)).subspan(region.address, region.bytes.size()),
        region.bytes);
  });
}

struct UploadRun {
  std::optional<UploadResult> result;
  std::optional<Error> error;
  Duration time{};
  int sent = 0;
};

inline UploadRun upload(Simulator& module, const std::vector<Region>& regions,
                        const UploadOptions& options = {}, const Faults& faults = {}, unsigned seed = 0,
                        LinkKind kind = LinkKind::kUart) {
  SimulatedLink wire(module, kind);
  FaultyLink link(wire, faults, seed);
  Session session(link, module.device());
  const Duration start = link.now();
  UploadRun run;
  try {
    Uploader uploader(session, options);
    run.result = uploader.write(regions, default_settings(module.device()));
    uploader.disconnect();
  } catch (const Error& error) {
    run.error = error;
  }
  link.wait(200ms);
  run.time = link.now() - start;
  run.sent = link.sent;
  return run;
}

}  // namespace panelc
