// An SVG file as a list of nodes that can be looked through, changed and written out again.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/bytes.h"

namespace panelc::decoders {

/// An element, or with no name a run of text.
struct SvgNode {
  static constexpr int kNoParent = -1;

  struct Attribute {
    std::string name;
    std::string value;
  };

  std::string name;  ///< As written, with any prefix.
  std::string tag;   ///< Without the prefix, if that is the root's.
  std::vector<Attribute> attributes;
  std::string text;
  int parent = kNoParent;
  int end = 0;  ///< The index after its last descendant.
  int line = 0;
  bool removed = false;

  /// Empty if it is absent.
  std::string_view attribute(std::string_view wanted) const;

  /// `href`, with or without a prefix. Null if it is absent.
  std::string* link();
};

/// In the order of the file, so the root is first and a parent comes before its children.
struct SvgDocument {
  std::vector<SvgNode> nodes;
  bool links_style_sheet = false;
  std::string underlay;  ///< Markup to write before the root's children.

  /// All the text within a node.
  std::string text_of(int index) const;
  std::string to_xml() const;
};

/// Nothing unless it is well-formed XML. No other file is read, whatever the DTD says.
std::optional<SvgDocument> parse_svg(ByteView file);

}  // namespace panelc::decoders
