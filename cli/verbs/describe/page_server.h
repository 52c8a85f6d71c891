// Answers the preview page, which is a file and so cannot call panelc in any other way.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/stream/stream.h"

namespace panelc {

/// It listens only to this computer, and only under a path that nobody can guess, so other users and other
/// pages get nothing from it.
class PageServer {
 public:
  /// From a request's body to JSON. An Error that it throws goes to the page as text.
  using Answer = std::function<std::string(std::string_view request)>;

  /// Throws InputError if it cannot listen.
  explicit PageServer(Answer answer);
  ~PageServer();
  PageServer(const PageServer&) = delete;
  PageServer& operator=(const PageServer&) = delete;

  std::string address() const;

  /// Answers on this thread. It returns early if there was anything to do.
  void serve_for(Duration time);

 private:
  struct Daemon;
  std::unique_ptr<Daemon> daemon_;
};

}  // namespace panelc
