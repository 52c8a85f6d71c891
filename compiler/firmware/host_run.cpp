#include "compiler/firmware/host_run.h"

namespace panelc {
namespace {

/// A panelc_io that writes down what it is asked to do.
class Recorder {
 public:
  explicit Recorder(const Backend& backend) : backend_(backend) {}

  const panelc_io* io() const { return &io_; }

  Stream stream() const {
    Stream framed;
    for (const Event& event : stream_) {
      const auto* const send = std::get_if<Send>(&event);
      const bool on_i2c = send && backend_.settings().link == LinkKind::kI2c;
      // The runtime has already made the transactions and their gaps.
      append(framed, on_i2c ? Stream{Send{send->bytes, Wire::kI2c, low_byte(backend_.settings().i2c_address)}}
                            : backend_.assembler().for_link({event}));
    }
    return framed;
  }

 private:
  static Recorder& self(void* user) { return *static_cast<Recorder*>(user); }

  static void write(void* user, const uint8_t* bytes, size_t count) {
    Stream& stream = self(user).stream_;
    auto* const last = stream.empty() ? nullptr : std::get_if<Send>(&stream.back());
    if (last && last->wire == self(user).wire_ && self(user).backend_.settings().link != LinkKind::kI2c) {
      append(last->bytes, ByteView(bytes, count));
    } else {
      stream.emplace_back(Send{{bytes, bytes + count}, self(user).wire_});
    }
  }

  /// The runtime does not say which byte it waits for, but a family has only one acknowledgement.
  static int read(void* user, uint16_t) {
    const uint8_t byte = self(user).backend_.emitter().acknowledgement();
    self(user).stream_.emplace_back(Await{byte});
    return byte;
  }

  static void delay(void* user, uint32_t us) { self(user).stream_.emplace_back(Wait{Duration(us)}); }
  static void set_dc(void* user, int level) { self(user).wire_ = level ? Wire::kSpiData : Wire::kSpiCommand; }

  const Backend& backend_;
  panelc_io io_{this, write, read, delay, set_dc, nullptr};
  Wire wire_ = Wire::kUart;
  Stream stream_;
};

}  // namespace

Stream record_runtime(const Backend& backend, const std::function<void(const panelc_io*)>& call) {
  Recorder recorder(backend);
  call(recorder.io());
  return recorder.stream();
}

}  // namespace panelc
