#include "cli/verbs/describe/page_server.h"

#include <microhttpd.h>
#include <netinet/in.h>

#include <map>
#include <random>

#include "core/base/diagnostics.h"
#include "core/platform/shared_library.h"

namespace panelc {
namespace {

constexpr size_t kLargestRequest = 1 << 20;
constexpr unsigned kIdleSeconds = 30;

std::string secret_path() {
  std::random_device random;
  return fmt::format("/{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

}  // namespace

struct PageServer::Daemon {
  SharedLibrary library{"microhttpd", 12, "it needs libmicrohttpd; install libmicrohttpd12"};
  PANELC_LOADED(library, MHD_start_daemon);
  PANELC_LOADED(library, MHD_stop_daemon);
  PANELC_LOADED(library, MHD_get_daemon_info);
  PANELC_LOADED(library, MHD_run_wait);
  PANELC_LOADED(library, MHD_create_response_from_buffer);
  PANELC_LOADED(library, MHD_add_response_header);
  PANELC_LOADED(library, MHD_queue_response);
  PANELC_LOADED(library, MHD_destroy_response);

  Answer answer;
  std::string path = secret_path();
  MHD_Daemon* running = nullptr;
  std::map<MHD_Connection*, std::string> bodies;  ///< Of the requests that are coming in.

  MHD_Result reply(MHD_Connection* connection, unsigned status, std::string text) const {
    MHD_Response* const response =
        MHD_create_response_from_buffer(text.size(), text.data(), MHD_RESPMEM_MUST_COPY);
    if (!response) return MHD_NO;
    MHD_add_response_header(response, "Content-Type", "text/plain; charset=utf-8");
    // A page from a file has no origin to name.
    MHD_add_response_header(response, "Access-Control-Allow-Origin", "*");
    const MHD_Result result = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return result;
  }

  /// It is called with the headers, then with each piece of the body, and then with nothing.
  static MHD_Result on_request(void* user, MHD_Connection* connection, const char* url, const char* method,
                               const char* /*version*/, const char* piece, size_t* size, void** /*own*/) {
    Daemon& self = *static_cast<Daemon*>(user);
    if (url != self.path || std::string_view(method) != "POST") {
      return self.reply(connection, MHD_HTTP_NOT_FOUND, "");
    }
    const auto [entry, is_new] = self.bodies.try_emplace(connection);
    if (is_new) return MHD_YES;
    if (*size > 0) {
      entry->second.append(piece, std::exchange(*size, 0));
      return entry->second.size() <= kLargestRequest ? MHD_YES : MHD_NO;
    }
    // No exception may pass through the library.
    try {
      return self.reply(connection, MHD_HTTP_OK, self.answer(entry->second));
    } catch (const std::exception& error) {
      return self.reply(connection, MHD_HTTP_BAD_REQUEST, error.what());
    }
  }

  static void on_end(void* user, MHD_Connection* connection, void** /*own*/, MHD_RequestTerminationCode) {
    static_cast<Daemon*>(user)->bodies.erase(connection);
  }
};

PageServer::PageServer(Answer answer) : daemon_(std::make_unique<Daemon>()) {
  daemon_->answer = std::move(answer);
  sockaddr_in loopback{};
  loopback.sin_family = AF_INET;
  loopback.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  daemon_->running =
      daemon_->MHD_start_daemon(MHD_USE_AUTO, 0, nullptr, nullptr, Daemon::on_request, daemon_.get(),
                                MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_NOTIFY_COMPLETED, Daemon::on_end,
                                daemon_.get(), MHD_OPTION_CONNECTION_TIMEOUT, kIdleSeconds, MHD_OPTION_END);
  if (!daemon_->running) throw InputError("panelc may not listen on 127.0.0.1; check the firewall");
}

PageServer::~PageServer() {
  daemon_->MHD_stop_daemon(daemon_->running);
}

std::string PageServer::address() const {
  const MHD_DaemonInfo* const info =
      daemon_->MHD_get_daemon_info(daemon_->running, MHD_DAEMON_INFO_BIND_PORT);
  return fmt::format("http://127.0.0.1:{}{}", info->port, daemon_->path);
}

void PageServer::serve_for(Duration time) {
  const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(time);
  daemon_->MHD_run_wait(daemon_->running, static_cast<int32_t>(milliseconds.count()));
}

}  // namespace panelc
