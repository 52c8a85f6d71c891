// A conversation with a module. A stream only describes bytes, pauses and acknowledgements; a session carries
// them out on a link, reads the replies, and keeps a trace of it all.
#pragma once

#include "backends/protocol/backend.h"
#include "uploader/links/link.h"

namespace panelc {

class Session {
 public:
  /// With `write_only`, or on a link that cannot read, waits stand in for the module's answers.
  Session(Link& link, const Device& device, bool write_only = false);

  /// For the module as it is on this link, whatever a bundle's settings say.
  const Backend& backend() const { return backend_; }
  Link& link() const { return link_; }
  int baud() const { return baud_; }

  /// Stops, and returns false, at an acknowledgement that does not come. `progress` is told the time of each
  /// event.
  bool play(const Stream& stream, const std::function<void(Duration)>& progress = nullptr);

  /// As play(), but throws LinkError.
  void play_all(const Stream& stream);

  /// Nothing if the reply is late or short.
  std::optional<Bytes> ask(const Query& query);

  void set_baud(int rate) { play({SetBaud{rate}}); }
  void note(std::string text) { trace_.emplace_back(Note{std::move(text)}); }

  /// While this is on, what is sent stands in the trace only as the time that it takes.
  void conceal(bool conceals) { conceals_ = conceals; }

  /// All that has been done. A reply that was read stands there as the time that it takes.
  const Stream& trace() const { return trace_; }

  /// Wire time and pauses at the present rate.
  Duration time_of(const Stream& stream) const;
  Duration reply_time(int size) const { return wire_time(size, rate()); }

 private:
  bool await(uint8_t byte);
  int rate() const {
    return link_.kind() == LinkKind::kUart ? baud_ : backend_.device().clock_of(link_.kind());
  }

  Link& link_;
  bool deaf_;
  Backend backend_;
  int baud_;
  bool conceals_ = false;
  Stream trace_;
};

}  // namespace panelc
