#include <dlfcn.h>

#include "core/base/diagnostics.h"
#include "core/platform/shared_library.h"

namespace panelc {
namespace {

std::string library_file(const std::string& name, int major_version) {
#ifdef __APPLE__
  return fmt::format("lib{}.{}.dylib", name, major_version);
#else
  return fmt::format("lib{}.so.{}", name, major_version);
#endif
}

}  // namespace

SharedLibrary::SharedLibrary(const std::string& name, int major_version, std::string advice)
    : handle_(dlopen(library_file(name, major_version).c_str(), RTLD_LAZY | RTLD_LOCAL)),
      advice_(std::move(advice)) {}

void* SharedLibrary::find(const char* function) const {
  void* const address = handle_ ? dlsym(handle_, function) : nullptr;
  if (!address) throw InputError("{}", advice_);
  return address;
}

}  // namespace panelc
