// Typed reading of a YAML tree. Descriptions, device files and command-line flags all pass through here, so
// they share their rules and their messages. A bad value is recorded in Diagnostics and reads as absent.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/config/yaml.h"
#include "core/gfx/color.h"
#include "core/gfx/geometry.h"
#include "core/platform/path.h"
#include "core/text/strings.h"

namespace panelc {

/// An option that is both a key in a description and, with '-' for '_', a flag.
struct OptionSpec {
  std::string_view key;
  std::string_view value;  ///< Shown in the help; empty for a switch.
  std::string_view help;
  bool repeatable = false;
};

/// The value of one key, which may be absent.
class Value {
 public:
  Value(const Node* node, std::string name, Diagnostics& diagnostics)
      : node_(node), name_(std::move(name)), diagnostics_(&diagnostics) {}

  explicit operator bool() const { return node_ != nullptr; }
  const Node& node() const { return *node_; }
  const std::string& name() const { return name_; }
  Location location() const { return node_ ? node_->location : Location{}; }
  Diagnostics& diagnostics() const { return *diagnostics_; }
  bool is(Node::Kind kind) const { return node_ && node_->kind == kind; }
  void error(std::string message) const { diagnostics_->error(location(), std::move(message)); }

  std::optional<std::string> text() const;
  std::optional<int> integer(int min, int max) const;
  std::optional<bool> boolean() const;
  std::optional<Rgb> color() const;

  /// WIDTHxHEIGHT. With `partial`, one of the two may be left out and reads as 0.
  std::optional<Size> size(int max, bool partial = false) const;

  /// A path, relative to the file in which it is written. Backslashes count as separators.
  std::optional<Path> path() const;

  /// The index of the value among `words`, in any letter case.
  std::optional<int> one_of(const std::vector<std::string>& words) const;

  template <typename T, size_t N>
  std::optional<T> choice(const Named<T> (&table)[N]) const {
    const auto index = one_of(names_in(table));
    return index ? std::optional(table[*index].value) : std::nullopt;
  }

  std::vector<Value> list() const;

  /// The items of a list, or any other value as a list of one.
  std::vector<Value> one_or_more() const;

  /// The entries of a map whose keys the user chooses.
  std::span<const Node::Entry> entries() const;

  /// Runs a parser that throws InputError on the text.
  template <typename Parse>
  auto parsed(Parse parse) const {
    std::optional<decltype(parse(std::string()))> result;
    if (const auto value = text()) diagnostics_->attempt(location(), [&] { result = parse(*value); });
    return result;
  }

 private:
  const Node* node_;
  std::string name_;
  Diagnostics* diagnostics_;
};

/// A map with a fixed set of keys. The keys that are asked for are the ones that it knows.
class KeyReader {
 public:
  explicit KeyReader(Value map);

  Value operator[](std::string_view key);
  Value required(std::string_view key);
  const Value& value() const { return map_; }

  /// Reports unknown and missing keys. Returns whether there has been no error since construction.
  bool finish();

 private:
  Value map_;
  int errors_before_;
  std::vector<std::string> known_;
  std::vector<std::string> missing_;
};

}  // namespace panelc
