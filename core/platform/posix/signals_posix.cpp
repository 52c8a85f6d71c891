#include <unistd.h>

#include <csignal>

#include "core/platform/process.h"

namespace panelc {
namespace {

std::atomic<bool> stop_requested = false;
std::atomic<int> status_at_second_stop = 0;
std::atomic<bool> user_signal_came = false;

void on_stop_request(int /*signal*/) {
  if (stop_requested.exchange(true)) _exit(status_at_second_stop);
}

void on_user_signal(int /*signal*/) {
  user_signal_came = true;
}

void set_signal_handler(int signal, void (*handler)(int), int flags) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaction(signal, &action, nullptr);
}

}  // namespace

const std::atomic<bool>& catch_stop_requests(int exit_status) {
  status_at_second_stop = exit_status;
  // Without SA_RESTART, so that a wait for input ends too.
  set_signal_handler(SIGINT, on_stop_request, 0);
  set_signal_handler(SIGTERM, on_stop_request, 0);
  return stop_requested;
}

std::atomic<bool>& catch_user_signal() {
  set_signal_handler(SIGUSR1, on_user_signal, SA_RESTART);
  return user_signal_came;
}

void survive_file_size_limit() {
  set_signal_handler(SIGXFSZ, SIG_IGN, 0);
}

}  // namespace panelc
