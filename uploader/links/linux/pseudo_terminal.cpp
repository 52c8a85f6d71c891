#include "uploader/links/pseudo_terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdlib>

#include "core/platform/posix/descriptor.h"
#include "uploader/links/linux/terminal_settings.h"

namespace panelc {
namespace {

class LinuxPseudoTerminal : public PseudoTerminal {
 public:
  LinuxPseudoTerminal(Path link, int baud)
      : link_(std::move(link)), master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
    char name[128] = "";
    if (master_ && grantpt(master_.get()) == 0 && unlockpt(master_.get()) == 0 &&
        ptsname_r(master_.get(), name, sizeof name) == 0) {
      slave_ = FileDescriptor(open(name, O_RDWR | O_NOCTTY | O_CLOEXEC));
    }
    if (!slave_ || !make_raw(slave_.get(), baud)) {
      throw LinkError("cannot make a pseudo-terminal ({})", reason_of(last_error()));
    }

    // A run that was killed leaves its link behind.
    if (read_link(link_).utf8().starts_with("/dev/pts/")) remove_file(link_);
    if (const std::error_code error = make_link(name, link_)) {
      throw InputError(location_of(link_), "cannot make the link ({}); choose a path that is free",
                       reason_of(error));
    }
  }

  ~LinuxPseudoTerminal() override { remove_file(link_); }

  void wait_for_bytes(Duration longest) override {
    pollfd request{master_.get(), POLLIN, 0};
    poll(&request, 1, static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(longest).count()));
  }

  int read(std::span<uint8_t> buffer) override {
    return std::max(0, static_cast<int>(::read(master_.get(), buffer.data(), buffer.size())));
  }

  void write(ByteView bytes) override {
    [[maybe_unused]] const ssize_t written = ::write(master_.get(), bytes.data(), bytes.size());
  }

  int baud() const override { return baud_of(master_.get()); }

 private:
  Path link_;
  FileDescriptor master_;
  FileDescriptor slave_;  ///< Held open, so that the master does not fail between one host and the next.
};

}  // namespace

std::unique_ptr<PseudoTerminal> open_pseudo_terminal(const Path& name, int baud) {
  return std::make_unique<LinuxPseudoTerminal>(name, baud);
}

}  // namespace panelc
