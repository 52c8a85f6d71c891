#include "assets/decode/svg/svg_document.h"

#include <expat.h>

#include <memory>
#include <numeric>

#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

// librsvg refuses a million elements, and text may stand between any two.
constexpr int kMostSvgNodes = 2'000'000;

struct SvgParser {
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat{XML_ParserCreate(nullptr),
                                                                     XML_ParserFree};
  SvgDocument document;
  std::string prefix;
  int open = SvgNode::kNoParent;

  static SvgParser& self(void* user) { return *static_cast<SvgParser*>(user); }

  SvgNode& add() {
    const int count = count_of(document.nodes);
    if (count > kMostSvgNodes) XML_StopParser(expat.get(), XML_FALSE);
    return document.nodes.emplace_back(SvgNode{
        .parent = open, .end = count + 1, .line = static_cast<int>(XML_GetCurrentLineNumber(expat.get()))});
  }

  static void on_start(void* user, const char* name, const char** attributes) {
    SvgParser& parser = self(user);
    SvgNode& node = parser.add();
    node.name = name;
    if (node.parent == SvgNode::kNoParent) parser.prefix = node.name.substr(0, node.name.find(':') + 1);
    node.tag = node.name.substr(node.name.starts_with(parser.prefix) ? parser.prefix.size() : 0);
    for (; *attributes; attributes += 2) node.attributes.push_back({attributes[0], attributes[1]});
    parser.open = node.end - 1;
  }

  static void on_end(void* user, const char*) {
    SvgParser& parser = self(user);
    SvgNode& node = parser.document.nodes[parser.open];
    node.end = count_of(parser.document.nodes);
    parser.open = node.parent;
  }

  static void on_text(void* user, const char* text, int length) {
    SvgParser& parser = self(user);
    SvgNode& last = parser.document.nodes.back();
    SvgNode& run = last.name.empty() && last.parent == parser.open ? last : parser.add();
    run.text.append(text, length);
  }

  static void on_instruction(void* user, const char* name, const char*) {
    if (std::string_view(name) == "xml-stylesheet") self(user).document.links_style_sheet = true;
  }

  /// Markup is ASCII in all the 8-bit encodings, so Latin-1 will do for any.
  static int on_encoding(void*, const char*, XML_Encoding* encoding) {
    std::iota(std::begin(encoding->map), std::end(encoding->map), 0);
    return XML_STATUS_OK;
  }
};

}  // namespace

std::string_view SvgNode::attribute(std::string_view wanted) const {
  const Attribute* const found = find_named(attributes, wanted);
  return found ? std::string_view(found->value) : std::string_view();
}

std::string* SvgNode::link() {
  if (Attribute* const plain = find_named(attributes, "href")) return &plain->value;
  for (Attribute& other : attributes) {
    if (other.name.ends_with(":href")) return &other.value;
  }
  return nullptr;
}

std::string SvgDocument::text_of(int index) const {
  std::string text;
  for (int inner = index; inner < nodes[index].end; ++inner) text += nodes[inner].text;
  return text;
}

std::string SvgDocument::to_xml() const {
  std::string xml;
  int open = SvgNode::kNoParent;
  const auto close_down_to = [&](int parent) {
    for (; open != parent; open = nodes[open].parent) xml += "</" + nodes[open].name + '>';
  };
  for (int index = 0; index < count_of(nodes); index = nodes[index].removed ? nodes[index].end : index + 1) {
    const SvgNode& node = nodes[index];
    if (node.removed) continue;
    close_down_to(node.parent);
    xml += escape_html(node.text);
    if (node.name.empty()) continue;
    xml += '<' + node.name;
    for (const auto& [name, value] : node.attributes) xml += ' ' + name + "=\"" + escape_html(value) + '"';
    xml += '>';
    if (index == 0) xml += underlay;
    open = index;
  }
  close_down_to(SvgNode::kNoParent);
  return xml;
}

std::optional<SvgDocument> parse_svg(ByteView file) {
  SvgParser parser;
  XML_ParserStruct* const expat = parser.expat.get();
  if (!expat) throw std::bad_alloc();
  XML_SetUserData(expat, &parser);
  XML_SetElementHandler(expat, SvgParser::on_start, SvgParser::on_end);
  XML_SetCharacterDataHandler(expat, SvgParser::on_text);
  XML_SetProcessingInstructionHandler(expat, SvgParser::on_instruction);
  XML_SetUnknownEncodingHandler(expat, SvgParser::on_encoding, nullptr);
  if (XML_Parse(expat, as_text(file).data(), count_of(file), XML_TRUE) != XML_STATUS_OK) return std::nullopt;
  return std::move(parser.document);
}

}  // namespace panelc::decoders
