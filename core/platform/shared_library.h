// Libraries that are loaded when they are first needed, because they would slow every start and most runs do
// not use them. docs/building.md lists them.
#pragma once

#include <string>

namespace panelc {

class SharedLibrary {
 public:
  /// `name` and `major_version` give the file as the system spells it: "pq" and 5 are libpq.so.5 on Linux.
  /// `advice` is the error if it is missing or too old.
  SharedLibrary(const std::string& name, int major_version, std::string advice);

  /// Throws InputError with the advice.
  void* find(const char* function) const;

 private:
  void* handle_;
  std::string advice_;
};

/// Declares a member that is called like the function itself, with its type taken from the library's header.
#define PANELC_LOADED(library, function) \
  decltype(&::function) function = reinterpret_cast<decltype(&::function)>((library).find(#function))

}  // namespace panelc
