#include "backends/families/registry.h"

#include "backends/families/digole/family.h"
#include "backends/families/hd44780/family.h"
#include "backends/families/lumex/family.h"
#include "backends/families/pcd8544/family.h"
#include "backends/families/sgd_a/family.h"
#include "backends/families/ssd1306/family.h"
#include "backends/families/ssd1331/family.h"
#include "backends/families/tft/family.h"
#include "backends/families/web4robot/family.h"

namespace panelc {
namespace {

std::string phrases_of_all(std::string_view Family::*phrase) {
  std::vector<std::string> phrases;
  for (const Family& family : families()) {
    if (!(family.*phrase).empty()) phrases.emplace_back(family.*phrase);
  }
  return join_alternatives(phrases);
}

}  // namespace

std::span<const Family> families() {
  static const Family all[] = {
      digole::family(),     //
      ssd1331::family(),    //
      sgd_a::family(),      //
      lumex::family(),      //
      web4robot::family(),  //
      tft::family(),        //
      ssd1306::family(),    //
      pcd8544::family(),    //
      hd44780::family(),    //
  };
  return all;
}

const Family& family_of(const Device& device) {
  const std::span<const Family> all = families();
  return *find_named(all, device.family);
}

std::vector<ListedViolation> violation_kinds() {
  std::vector<ListedViolation> all;
  for (const ViolationKind& kind : kCommonViolations) all.push_back({kind.name, {}, kind.meaning});
  for (const Family& family : families()) {
    for (const ViolationKind& kind : family.violations) all.push_back({kind.name, family.name, kind.meaning});
  }
  return all;
}

const std::string& firmware_help() {
  static const std::string help = phrases_of_all(&Family::firmware_help);
  return help;
}

std::string models_with_picture() {
  return phrases_of_all(&Family::models_with_picture);
}

}  // namespace panelc
