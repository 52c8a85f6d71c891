// Typed reading of one value of a YAML tree. Descriptions, device files and command-line flags all pass
// through here, so they share their rules and their messages. A bad value is recorded in Diagnostics and
// reads as absent.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/config/key.h"
#include "core/config/yaml.h"
#include "core/gfx/color.h"
#include "core/gfx/geometry.h"
#include "core/platform/path.h"
#include "core/stream/stream.h"
#include "core/text/strings.h"

namespace panelc {

/// The value of one key, which may be absent.
class Value {
 public:
  /// `type` is that of a declared key. The members that take no range or choices of their own need it.
  Value(const Node* node, std::string name, Diagnostics& diagnostics, const ValueType* type = nullptr)
      : node_(node), name_(std::move(name)), diagnostics_(&diagnostics), type_(type) {}

  explicit operator bool() const { return node_ != nullptr; }
  const Node& node() const { return *node_; }
  const std::string& name() const { return name_; }
  Location location() const { return node_ ? node_->location : Location{}; }
  Diagnostics& diagnostics() const { return *diagnostics_; }
  bool is(Node::Kind kind) const { return node_ && node_->kind == kind; }
  void error(std::string message) const { diagnostics_->error(location(), std::move(message)); }

  std::optional<std::string> text() const;
  std::optional<int> integer() const;

  /// For a range that depends on the device or on another key.
  std::optional<int> integer(int min, int max) const;
  std::optional<bool> boolean() const;
  std::optional<Rgb> color() const;

  /// "250", "250ms" or "1.5s".
  std::optional<Duration> duration() const;

  /// WIDTHxHEIGHT. With `partial`, one of the two may be left out and reads as 0.
  std::optional<Size> size(bool partial = false) const;
  std::optional<Size> size_within(int max, bool partial = false) const;

  /// A path, relative to the file in which it is written. Backslashes count as separators.
  std::optional<Path> path() const;

  /// The index of the value among `words`, in any letter case.
  std::optional<int> one_of(const std::vector<std::string>& words) const;

  /// One of the declared choices, as the table spells it.
  std::optional<std::string> word() const;

  template <typename T, size_t N>
  std::optional<T> choice(const Named<T> (&table)[N]) const {
    const auto index = one_of(names_in(table));
    return index ? std::optional(table[*index].value) : std::nullopt;
  }

  /// The range of a declared length, for its reader.
  const ValueType& length_type() const { return declared(ValueType::kLength); }

  std::vector<Value> list() const;

  /// The items of a list, or any other value as a list of one.
  std::vector<Value> one_or_more() const;

  /// The entries of a map whose keys the user chooses.
  std::span<const Node::Entry> entries() const;

  /// Records an error unless it is a map, empty or absent.
  void require_map() const { entries(); }

  /// Runs a parser that throws InputError on the text.
  template <typename Parse>
  auto parsed(Parse parse) const {
    std::optional<decltype(parse(std::string()))> result;
    if (const auto value = text()) diagnostics_->attempt(location(), [&] { result = parse(*value); });
    return result;
  }

 private:
  /// Throws InternalError if the key is not declared as that.
  const ValueType& declared(ValueType::Kind kind) const;

  const Node* node_;
  std::string name_;
  Diagnostics* diagnostics_;
  const ValueType* type_;
};

}  // namespace panelc
