// report.json: the figures of a build, for scripts. docs/formats.md describes its members, which are
// released.
#include <cmath>
#include <nlohmann/json.hpp>

#include "backends/bundle/fingerprint.h"
#include "compiler/firmware/widget_code.h"
#include "compiler/output/outputs.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kReportVersion = 1;

double milliseconds(Duration time) {
  return std::round(static_cast<double>(time.count()) / 100) / 10;
}

template <typename T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json(nullptr);
}

Json describe(const BuiltWidget& built) {
  const Widget& widget = *built.source;
  Json json{{"name", widget.name}, {"kind", widget.code->reported_kind()}, {"x", widget.area.x},
            {"y", widget.area.y},  {"width", widget.area.width},           {"height", widget.area.height}};
  if (widget.copy) json["index"] = *widget.copy;
  json["update_ms"] = milliseconds(built.slowest_update);
  for (const Clip& clip : built.variants) {
    json["variants"].push_back(
        {{"bytes", sent_bytes(clip.stream).size()}, {"stored_bytes", clip.stored_bytes}});
  }
  return json;
}

Json describe(const Project& project, const BuiltScreen& screen) {
  const std::optional<double> psnr = screen.psnr();
  Json json{{"name", screen.name},
            {"language", screen.language},
            {"picture", "screens/" + file_stem(project, screen) + ".png"},
            {"bytes", sent_bytes(screen.show.stream).size()},
            {"draw_ms", milliseconds(screen.draw_time)},
            {"plain_bytes", sent_bytes(screen.plain).size()},
            {"plain_draw_ms", milliseconds(project.backend->time_of(screen.plain))},
            {"stored", screen.show.address.has_value()},
            {"address", or_null(screen.show.address)},
            {"further_addresses", screen.show.further_addresses},
            {"stored_bytes", screen.show.stored_bytes},
            {"exact", !psnr},
            {"psnr_db", psnr ? Json(std::round(*psnr * 10) / 10) : Json(nullptr)},
            {"approximate_glyphs", screen.has_approximate_text()},
            {"guesses", screen.guesses},
            {"parts", Json::array()}};
  if (screen.smooth_bytes) json["smooth_bytes"] = *screen.smooth_bytes;
  if (screen.scene->is_popup) json["popup_over"] = project.first_beneath(screen).name;
  for (const BuiltWidget& built : screen.widgets) {
    if (!built.source->is_rest_of_option) json["parts"].push_back(describe(built));
  }
  return json;
}

Json describe(const StoredFont& font) {
  Json codes = Json::object();
  for (const auto& [character, code] : font.subset.codes) {
    codes[encode_utf8(std::u32string(1, character))] = code;
  }
  return {{"name", font.name},
          {"id", font.id},
          {"address", font.address},
          {"bytes", font.subset.u8g.size()},
          {"codes", codes}};
}

Json describe(const Memory& memory, const Bundle& bundle) {
  Json regions = Json::array();
  size_t used = 0;
  for (const Region& region : bundle.regions) {
    if (region.memory != memory.name) continue;
    used += region.bytes.size();
    regions.push_back({{"address", region.address},
                       {"bytes", region.bytes.size()},
                       {"role", name_of(region.role, kRoles)},
                       {"label", region.label}});
  }
  return {{"name", memory.name}, {"size", memory.size}, {"used", used}, {"regions", regions}};
}

}  // namespace

std::string report_json(const Project& project) {
  const Bundle& bundle = project.bundle;
  const Device& device = bundle.device;
  Json report{{"panelc", kReportVersion},
              {"name", bundle.name},
              {"device", device.name},
              {"firmware", device.firmware.empty() ? Json(nullptr) : Json(device.firmware)},
              {"link", name_of(bundle.settings.link, kLinkKinds)},
              {"rate", link_rate(device, bundle.settings)},
              {"optimize", name_of(project.goal, kGoals)},
              {"fingerprint", fmt::format("{:08x}", fingerprint(bundle))}};
  const FirmwareBytes firmware = firmware_bytes(project);
  report["firmware_bytes"] = firmware.shown;
  report["install_bytes"] = firmware.install;
  report["module_bytes"] = module_bytes(project);
  for (const char* const list : {"screens", "fonts", "memories", "guesses", "warnings"}) {
    report[list] = Json::array();
  }
  for (const BuiltScreen& screen : project.screens) report["screens"].push_back(describe(project, screen));
  for (const StoredFont& font : project.fonts) report["fonts"].push_back(describe(font));
  for (const Memory& memory : project.backend->programmer().memories()) {
    report["memories"].push_back(describe(memory, bundle));
  }
  for (const std::string& name : bundle.guesses) {
    report["guesses"].push_back(
        {{"name", name}, {"value", device.guess(name).value}, {"about", device.guess(name).about}});
  }
  for (const Diagnostic& warning : project.warnings) {
    const Location& where = warning.location;
    report["warnings"].push_back({{"name", warning.name},
                                  {"message", warning.message},
                                  {"file", where.source ? Path(where.source->name).filename().utf8() : ""},
                                  {"line", where.line},
                                  {"column", where.column}});
  }
  return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace panelc
