#include "core/text/lvgl/lvgl_source.h"

namespace panelc {
namespace {

// Projects have either LVGL's folder on their include path, or the one above it.
constexpr std::string_view kIncludeLvgl =
    "#if !defined(LVGL_VERSION_MAJOR) && defined(__has_include)\n"
    "#if !__has_include(\"lvgl.h\") && __has_include(\"lvgl/lvgl.h\")\n"
    "#include \"lvgl/lvgl.h\"\n"
    "#endif\n"
    "#endif\n"
    "#ifndef LVGL_VERSION_MAJOR\n"
    "#include \"lvgl.h\"\n"
    "#endif\n\n";

constexpr std::string_view kAllowMissingMembers =
    "\n#ifdef __GNUC__\n"
    "#pragma GCC diagnostic push\n"
    "#pragma GCC diagnostic ignored \"-Wmissing-field-initializers\"\n"
    "#endif\n\n";

constexpr std::string_view kRestoreWarnings = "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

}  // namespace

std::string lvgl_source(const DataHeader& header, std::string_view body) {
  std::string text = c_header_start(header);
  text.append(kIncludeLvgl).append(c_macros(header)).append(kAllowMissingMembers);
  text.append(body).append(kRestoreWarnings).append("\n#endif\n");
  return text;
}

}  // namespace panelc
