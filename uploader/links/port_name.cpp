#include "uploader/links/port_name.h"

#include "core/platform/glob.h"
#include "uploader/links/port_list.h"

namespace panelc {
namespace {

constexpr Named<PortKind> kPortPrefixes[] = {
    {"i2c:", PortKind::kI2c},   {"spi:", PortKind::kSpi},          {"sim:", PortKind::kSimulated},
    {"usb:", PortKind::kUsbId}, {"serial:", PortKind::kUsbSerial}, {"at:", PortKind::kUsbPosition}};

/// The buses that need no prefix, since their paths tell.
constexpr Named<PortKind> kBusPaths[] = {{"/dev/i2c-", PortKind::kI2c}, {"/dev/spidev", PortKind::kSpi}};

const Named<PortKind>* find_beginning(std::span<const Named<PortKind>> beginnings, std::string_view text) {
  for (const Named<PortKind>& beginning : beginnings) {
    if (text.starts_with(beginning.name)) return &beginning;
  }
  return nullptr;
}

std::vector<PortName> usb_ports_with(std::string PortInfo::*property, const std::string& value) {
  std::vector<PortName> found;
  for (const PortInfo& port : list_ports()) {
    if (!port.usb_id.empty() && port.*property == value) found.emplace_back(port.path.utf8());
  }
  return found;
}

}  // namespace

PortName::PortName(std::string text) : text_(std::move(text)), subject_(text_) {
  if (const auto* const prefix = find_beginning(kPortPrefixes, text_)) {
    kind_ = prefix->value;
    subject_.erase(0, prefix->name.size());
  } else if (const auto* const bus = find_beginning(kBusPaths, text_)) {
    kind_ = bus->value;
  }

  const bool is_bus = kind_ == PortKind::kI2c || kind_ == PortKind::kSpi;
  const size_t end = subject_.find_first_of("@,");
  if (is_bus && end != std::string::npos) {
    extras_ = subject_.substr(end + 1);
    subject_.resize(end);
  }
}

PortName PortName::of(PortKind kind, const std::string& subject) {
  return PortName(std::string(name_of(kind, kPortPrefixes)) + subject);
}

PortName PortName::from_folder(const Path& folder) const {
  const bool is_path = is_simulated() || (kind_ == PortKind::kSerial && !to_upper(text_).starts_with("COM"));
  if (!is_path || subject_.empty() || folder.empty()) return *this;
  const std::string path = (folder / subject_).utf8();
  return is_simulated() ? of(kind_, path) : PortName(path);
}

std::vector<PortName> PortName::expand() const {
  if (kind_ == PortKind::kUsbId) return usb_ports_with(&PortInfo::usb_id, to_lower(subject_));
  if (kind_ == PortKind::kUsbSerial) return usb_ports_with(&PortInfo::serial, subject_);
  if (kind_ == PortKind::kUsbPosition) return usb_ports_with(&PortInfo::position, subject_);
  if (text_.find_first_of("*?[") == std::string::npos) return {*this};

  std::vector<PortName> found;
  for (const Path& path : paths_matching(is_simulated() ? subject_ : text_)) {
    found.push_back(is_simulated() ? of(kind_, path.utf8()) : PortName(path.utf8()));
  }
  return found;
}

bool PortName::is_present() const {
  return exists(subject_);
}

}  // namespace panelc
