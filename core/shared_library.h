#pragma once

#include <dlfcn.h>

#include "core/diagnostics.h"

namespace panelc {

/// A library that is loaded when it is first needed, so that it costs other runs nothing and may be absent.
class SharedLibrary {
 public:
  /// `advice` is the error if it is missing or too old.
  SharedLibrary(const char* file, std::string advice)
      : handle_(dlopen(file, RTLD_LAZY | RTLD_LOCAL)), advice_(std::move(advice)) {}

  template <typename Signature>
  Signature* find(const char* name) const {
    void* const symbol = handle_ ? dlsym(handle_, name) : nullptr;
    if (!symbol) throw InputError("{}", advice_);
    return reinterpret_cast<Signature*>(symbol);
  }

 private:
  void* handle_;
  std::string advice_;
};

/// One of its functions.
template <typename Signature>
class Symbol {
 public:
  Symbol(const SharedLibrary& library, const char* name) : function_(library.find<Signature>(name)) {}
  operator Signature*() const { return function_; }

 private:
  Signature* function_;
};

}  // namespace panelc
