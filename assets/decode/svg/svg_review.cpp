#include "assets/decode/svg/svg_review.h"

#include <climits>
#include <map>
#include <set>

#include "assets/decode/svg/css.h"
#include "assets/decode/svg/inner_picture.h"
#include "assets/decode/svg/svg_document.h"
#include "core/base/diagnostics.h"
#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

constexpr int kInNoVersion = INT_MAX;

/// An element, or a property with a value that holds a word.
struct Unsupported {
  std::string_view name;
  std::string_view word;
  std::string_view what;
  std::string_view remedy;
  int since = kInNoVersion;  ///< The minor version of librsvg that draws it.
};

constexpr std::string_view kToPaths = "convert it to paths";
constexpr std::string_view kToPng = "export a PNG instead";

constexpr Unsupported kUnsupportedElements[] = {
    {"meshgradient", "", "a mesh gradient", kToPng},
    {"meshGradient", "", "a mesh gradient", kToPng},
    {"mesh", "", "a mesh gradient", kToPng},
    {"hatch", "", "a hatch", "use a pattern"},
    {"solidcolor", "", "a <solidcolor>", "use a plain colour"},
    {"solidColor", "", "a <solidColor>", "use a plain colour"},
    {"feDropShadow", "", "an <feDropShadow>", "use a blur and an offset", 56},
    {"xi:include", "", "an included file", "paste it in"},
    {"video", "", "a video", kToPng},
    {"iframe", "", "an <iframe>", kToPng}};

constexpr Unsupported kUnsupportedTexts[] = {{"flowRoot", "", "flowed text (<flowRoot>)", kToPaths},
                                             {"textPath", "", "text on a path (<textPath>)", kToPaths}};

constexpr Unsupported kUnsupportedStyles[] = {
    {"mix-blend-mode", "plus-", "a 'plus' blend mode", "use 'screen' or 'multiply'"},
    {"mask-type", "alpha", "'mask-type: alpha'", "make the mask white", 54},
    {"backdrop-filter", "(", "a 'backdrop-filter'", kToPng},
    {"clip-path", "inset(", "a CSS shape as 'clip-path'", "use a <clipPath>"},
    {"clip-path", "circle(", "a CSS shape as 'clip-path'", "use a <clipPath>"},
    {"clip-path", "ellipse(", "a CSS shape as 'clip-path'", "use a <clipPath>"},
    {"clip-path", "polygon(", "a CSS shape as 'clip-path'", "use a <clipPath>"},
    {"clip-path", "path(", "a CSS shape as 'clip-path'", "use a <clipPath>"},
    {"mask-image", "(", "a 'mask-image'", "use a <mask>"},
    {"d", "path(", "a path given in CSS", "use the attribute"}};

constexpr std::string_view kColorProperties[] = {"fill", "stroke", "color", "stop-color", "flood-color"};
constexpr std::string_view kNewColors[] = {"color(", "color-mix(",   "lab(",      "lch(",
                                           "hwb(",   "device-cmyk(", "-gradient("};

constexpr std::string_view kLengthProperties[] = {"x",
                                                  "y",
                                                  "x1",
                                                  "y1",
                                                  "x2",
                                                  "y2",
                                                  "cx",
                                                  "cy",
                                                  "r",
                                                  "rx",
                                                  "ry",
                                                  "width",
                                                  "height",
                                                  "stroke-width",
                                                  "stroke-dasharray",
                                                  "stroke-dashoffset",
                                                  "transform"};
constexpr std::string_view kCalculations[] = {"calc(", "min(", "max(", "clamp("};
constexpr std::string_view kNewUnits[] = {"rem", "ch", "vw", "vh", "vmin", "vmax"};
constexpr std::string_view kSingleTransforms[] = {"rotate", "scale", "translate"};
constexpr std::string_view kBlockyRenderings[] = {"pixelated", "crisp-edges", "optimizeSpeed"};
constexpr std::string_view kNewRules[] = {":is(", ":where(", ":has(", "@layer", "@container", "@scope"};

// What is within these shows only where something refers to it.
constexpr std::string_view kTemplates[] = {"defs",   "symbol", "pattern",      "marker",       "mask",
                                           "filter", "hatch",  "meshgradient", "meshGradient", "clipPath"};

bool mentions(std::string_view text, std::string_view word) {
  return text.find(word) != std::string_view::npos;
}

template <size_t N>
bool is_among(std::string_view word, const std::string_view (&words)[N]) {
  return std::ranges::count(words, word) > 0;
}

bool is_new_color(std::string_view value) {
  return std::ranges::any_of(kNewColors, [&](std::string_view word) { return mentions(value, word); });
}

bool is_new_length(std::string_view value) {
  return std::ranges::any_of(kCalculations, [&](std::string_view word) { return mentions(value, word); }) ||
         std::ranges::any_of(kNewUnits, [&](std::string_view unit) {
           return value.ends_with(unit) && parse_decimal(value.substr(0, value.size() - unit.size()));
         });
}

/// Attributes first, since the style overrides them.
std::vector<CssDeclaration> properties_of(const SvgNode& node) {
  std::vector<CssDeclaration> all;
  for (const auto& [name, value] : node.attributes) {
    if (name != "d" && name != "style" && !name.ends_with("href")) all.push_back({name, value});
  }
  std::ranges::move(css_declarations(node.attribute("style")), std::back_inserter(all));
  return all;
}

std::string last_value(const std::vector<CssDeclaration>& properties, std::string_view name) {
  std::string value;
  for (const CssDeclaration& property : properties) {
    if (property.name == name) value = property.value;
  }
  return value;
}

/// Short enough for a message.
std::string abridged(std::string_view text) {
  constexpr size_t kLongest = 60;
  return text.size() > kLongest ? std::string(text.substr(0, kLongest)) + "..." : std::string(text);
}

class SvgReview {
 public:
  SvgReview(SvgDocument document, int minor_version, FrameSink& sink)
      : document_(std::move(document)), nodes_(document_.nodes), minor_version_(minor_version), sink_(sink) {}

  std::optional<std::string> run() {
    gather_definitions();
    resolve_functions();
    drop_notices_and_html();
    find_shown();
    for (int index = 0; index < count_of(nodes_); ++index) {
      if (shown_[index] && !nodes_[index].name.empty()) check_element(index);
      check_animation(nodes_[index]);
    }
    for (const int index : sheets_) check_sheet(nodes_[index]);
    check_whole();
    centre_root_transform();
    paint_background();
    return changed_ ? std::optional(document_.to_xml()) : std::nullopt;
  }

 private:
  /// Each kind of loss is named once, at its first place.
  void report(const SvgNode& node, std::string_view what, std::string_view remedy) {
    if (!reported_.emplace(what).second) return;
    sink_.warn("svg-left-out",
               fmt::format("line {} of the SVG has {}, which is left out; {}", node.line, what, remedy));
  }

  void report(const SvgNode& node, const Unsupported& feature) {
    if (minor_version_ < feature.since) report(node, feature.what, feature.remedy);
  }

  void rewrite(std::string& text, std::string wanted) {
    changed_ = changed_ || wanted != text;
    text = std::move(wanted);
  }

  /// What a selector can ask for, as may_match() takes it.
  std::set<std::string, std::less<>> selectable_marks() const {
    std::set<std::string, std::less<>> marks;
    for (const SvgNode& node : nodes_) {
      for (const SvgNode::Attribute& attribute : node.attributes) marks.insert('[' + attribute.name);
      for (const std::string_view name : split_words(node.attribute("class")))
        marks.insert('.' + std::string(name));
      marks.insert('#' + std::string(node.attribute("id")));
    }
    return marks;
  }

  /// Without those of rules that apply to nothing here, such as a web page's dark theme.
  std::vector<CssDeclaration> live_declarations(std::string_view sheet) const {
    std::vector<CssDeclaration> live;
    for (const CssRule& rule : css_rules(sheet)) {
      if (may_match(rule.selectors, marks_))
        std::ranges::move(css_declarations(rule.body), std::back_inserter(live));
    }
    return live;
  }

  /// From the element's own attributes and style, or those of the nearest around it that has the property.
  std::string inherited(int index, std::string_view name) const {
    for (; index != SvgNode::kNoParent; index = nodes_[index].parent) {
      if (std::string value = last_value(properties_of(nodes_[index]), name); !value.empty()) return value;
    }
    return "";
  }

  bool sheets_mention(std::string_view word) const {
    return std::ranges::any_of(sheets_, [&](int index) { return mentions(nodes_[index].text, word); });
  }

  void gather_definitions() {
    marks_ = selectable_marks();
    for (int index = 0; index < count_of(nodes_); ++index) {
      SvgNode& node = nodes_[index];
      const bool is_sheet = node.name.empty() && nodes_[node.parent].tag == "style";
      if (is_sheet) {
        sheets_.push_back(index);
        if (mentions(node.text, "@") || mentions(node.text, "/*")) {
          rewrite(node.text, with_conditions_settled(node.text));
        }
      }
      if (!node.attribute("id").empty()) ids_.emplace(node.attribute("id"));
      const std::string_view css = is_sheet ? node.text : node.attribute("style");
      if (!mentions(css, "--")) continue;
      for (const auto& [name, value] : is_sheet ? live_declarations(css) : css_declarations(css)) {
        if (!name.starts_with("--")) continue;
        all_variables_[name].insert(value);
        if (is_sheet) sheet_variables_[name].insert(value);
        if (!is_sheet) own_variables_[{index, name}] = value;
      }
    }
  }

  /// Selectors are not matched, so a style sheet's variable must have one value throughout.
  std::optional<std::string> variable(int index, const std::string& name, bool in_sheet) const {
    for (int holder = index; !in_sheet && holder != SvgNode::kNoParent; holder = nodes_[holder].parent) {
      const auto own = own_variables_.find({holder, name});
      if (own != own_variables_.end()) return own->second;
    }
    const auto& variables = in_sheet ? all_variables_ : sheet_variables_;
    const auto found = variables.find(name);
    if (found == variables.end()) return std::nullopt;
    // Standing for itself, it stays unresolved without its fallback, and is reported.
    return found->second.size() == 1 ? *found->second.begin() : "var(" + name + ")";
  }

  void resolve_functions() {
    const auto resolve = [&](int index, std::string& css, bool in_sheet) {
      if (!mentions(css, "(")) return;
      rewrite(css, with_functions_resolved(
                       css, [&](const std::string& name) { return variable(index, name, in_sheet); }));
    };
    for (const int index : sheets_) resolve(index, nodes_[index].text, true);
    for (int index = 0; index < count_of(nodes_); ++index) {
      for (auto& [name, value] : nodes_[index].attributes) {
        if (!name.ends_with("href")) resolve(index, value, false);
      }
    }
  }

  /// The element that a <switch> would show in place of this one, or 0.
  int stand_in_for(int index) const {
    const SvgNode& parent = nodes_[nodes_[index].parent];
    for (int next = nodes_[index].end; parent.tag == "switch" && next < parent.end; next = nodes_[next].end) {
      if (!nodes_[next].name.empty()) return next;
    }
    return 0;
  }

  /// draw.io writes each label as HTML with a plain text to stand in, and adds a notice for renderers that
  /// take the plain one.
  void drop_notices_and_html() {
    for (int index = 1; index < count_of(nodes_); ++index) {
      SvgNode& node = nodes_[index];
      const std::string_view link = node.tag == "a" && node.link() ? std::string_view(*node.link()) : "";
      const bool is_notice = mentions(link, "svg-export-text-problems") || mentions(link, "/16000042487");
      const int stand_in = node.tag == "foreignObject" ? stand_in_for(index) : 0;
      if (stand_in != 0 && document_.text_of(stand_in).ends_with("...") &&
          !trim(document_.text_of(index)).ends_with("...")) {
        report(node, "a label in HTML (<foreignObject>) with more text than its plain stand-in",
               "turn off 'Word Wrap' and 'Formatted Text' for it, or export a PNG");
      }
      node.removed = is_notice || stand_in != 0;
      changed_ = changed_ || node.removed;
    }
  }

  std::set<std::string, std::less<>> referred_ids() const {
    std::set<std::string, std::less<>> ids;
    const auto gather = [&](std::string_view text) {
      for (size_t at = text.find('#'); at != std::string_view::npos; at = text.find('#', at + 1)) {
        ids.emplace(text.substr(at + 1, text.find_first_of(")'\" ;#", at + 1) - at - 1));
      }
    };
    for (const int index : sheets_) gather(nodes_[index].text);
    for (const SvgNode& node : nodes_) {
      for (const SvgNode::Attribute& attribute : node.attributes) gather(attribute.value);
    }
    return ids;
  }

  void find_shown() {
    const auto referred = referred_ids();
    shown_.resize(nodes_.size());
    for (size_t index = 0; index < nodes_.size(); ++index) {
      const SvgNode& node = nodes_[index];
      const std::vector<CssDeclaration> properties = properties_of(node);
      const bool hidden = node.removed || node.tag == "metadata" ||
                          last_value(properties, "display") == "none" ||
                          last_value(properties, "opacity") == "0";
      const bool in_shown = index == 0 || (shown_[node.parent] && nodes_[node.parent].tag != "foreignObject");
      const bool is_referred = !node.attribute("id").empty() && referred.contains(node.attribute("id"));
      shown_[index] = !hidden && (is_referred || (in_shown && !is_among(node.tag, kTemplates)));
    }
  }

  void check_element(int index) {
    SvgNode& node = nodes_[index];
    if (const Unsupported* const feature = find_named(kUnsupportedElements, node.tag)) report(node, *feature);
    const auto has_words = [&] { return !trim(document_.text_of(index)).empty(); };
    if (const Unsupported* const text = find_named(kUnsupportedTexts, node.tag); text && has_words()) {
      report(node, *text);
    }
    has_text_ = has_text_ || (node.tag == "text" && has_words());
    if (node.tag == "foreignObject" && (node.end > index + 2 || holds_element(index) || has_words())) {
      report(node, "HTML (<foreignObject>)", "convert its text to paths, or export a PNG");
    }
    if (node.tag == "inkscape:page" && ++pages_ > 1) {
      report(node, "a second page", "save each as its own file");
    }
    if (node.link() && !trim(*node.link()).empty()) check_link(index);
    const std::vector<CssDeclaration> properties = properties_of(node);
    check_properties(node, properties);
    check_transform(index, properties);
    check_single_transforms(node, css_declarations(node.attribute("style")));
    if (!node.attribute("pathLength").empty()) check_dashes(index);
  }

  /// Progress rings give their dashes as shares of a `pathLength`.
  void check_dashes(int index) {
    const std::string dashes = inherited(index, "stroke-dasharray");
    if (dashes.empty() ? sheets_mention("stroke-dasharray") : dashes != "none") {
      report(nodes_[index], "a 'pathLength' for dashes", "convert the stroke to a path");
    }
  }

  /// Only in CSS: the attributes of these names mean something else.
  void check_single_transforms(const SvgNode& node, const std::vector<CssDeclaration>& style) {
    for (const auto& [name, value] : style) {
      if (is_among(name, kSingleTransforms) && value != "none") {
        report(node, fmt::format("the CSS property '{}'", name), "use the attribute 'transform'");
      }
    }
  }

  bool holds_element(int index) const {
    return nodes_[index].end > index + 1 && !nodes_[index + 1].name.empty();
  }

  /// One that ends elsewhere than it began may be all that makes its element show.
  void check_animation(const SvgNode& node) {
    if (node.tag.starts_with("animate") && node.attribute("fill") == "freeze") {
      report(node, "an animation with a lasting end", "save its last state without the animation");
    }
    if ((node.tag != "animate" && node.tag != "set") || node.parent == SvgNode::kNoParent) return;
    const std::string_view name = node.attribute("attributeName");
    const bool decides_showing = name == "r" || name == "width" || name == "height" || name == "opacity";
    if (decides_showing && last_value(properties_of(nodes_[node.parent]), name) == "0") {
      report(node, "a shape that only an animation makes show", "save one state without the animation");
    }
  }

  void check_link(int index) {
    SvgNode& node = nodes_[index];
    const std::string link = abridged(trim(*node.link()));
    const bool is_internal = link.starts_with('#');
    if ((node.tag == "image" || node.tag == "feImage") && !is_internal) {
      try {
        const bool is_blocky =
            node.tag == "image" && is_among(inherited(index, "image-rendering"), kBlockyRenderings);
        changed_ = embed_inner_picture(node, is_blocky, sink_) || changed_;
      } catch (const Error& error) {
        const std::string what =
            link.starts_with("data:") ? "embedded picture" : "linked picture '" + link + "'";
        sink_.warn("svg-left-out", fmt::format("the {} at line {} of the SVG is left out: {}", what,
                                               node.line, error.what()));
      }
    } else if (node.tag != "a" && node.tag != "script" && !is_internal && !link.starts_with("data:")) {
      report(node, fmt::format("a link to another file, '{}'", link), "copy what it refers to into this one");
    } else if (node.tag == "use" && is_internal && !ids_.contains(trim(*node.link()).substr(1))) {
      report(node, fmt::format("a <use> of the missing '{}'", link), "copy that into this file");
    }
  }

  void check_properties(const SvgNode& node, const std::vector<CssDeclaration>& properties) {
    std::string_view understood;  // The property just before, if it is one that librsvg can fall back on.
    for (const auto& [name, value] : properties) {
      // Those with a dash or a colon are variables, or belong to one program.
      if (name.starts_with('-') || name.starts_with("data-") || mentions(name, ":") || name == "content") {
        continue;
      }
      for (const Unsupported& feature : kUnsupportedStyles) {
        if (feature.name == name && mentions(value, feature.word)) report(node, feature);
      }
      const std::string quoted = abridged(name + ": " + value);
      if (mentions(value, "var(")) {
        report(node, fmt::format("a CSS variable without one clear value, in '{}'", quoted),
               "write the value out");
      }
      if (mentions(value, "url(") && name != "src" && name != "cursor" && !name.starts_with('@') &&
          !mentions(value, "(#") && !mentions(value, "'#") && !mentions(value, "\"#") &&
          !mentions(value, " #")) {
        report(node, fmt::format("a link to another file, in '{}'", quoted),
               "copy what it refers to into this one");
      }
      const bool has_fallback =
          understood == name || (!node.attribute(name).empty() && !is_new_color(node.attribute(name)));
      if (is_among(name, kColorProperties) && is_new_color(value) && !has_fallback) {
        report(node, fmt::format("a newer kind of colour, in '{}'", quoted), "write it as #rrggbb");
      }
      // The root's own size only matters without a viewBox, and then its lack is an error.
      const bool sizes_root =
          (node.parent == SvgNode::kNoParent || node.name.empty()) && (name == "width" || name == "height");
      if (is_among(name, kLengthProperties) && is_new_length(value) && !sizes_root && understood != name) {
        report(node, fmt::format("a newer kind of length, in '{}'", quoted), "write it as a plain number");
      }
      understood = name;
    }
  }

  void check_transform(int index, const std::vector<CssDeclaration>& properties) {
    const SvgNode& node = nodes_[index];
    const std::string origin = last_value(properties, "transform-origin");
    const std::string transform = last_value(properties, "transform");
    const auto scales = [](std::string_view text) {
      return mentions(text, "scale") || mentions(text, "matrix");
    };
    if (origin.find_first_not_of("0px ") != std::string::npos &&
        (scales(transform) || mentions(transform, "rotate"))) {
      report(node, "a 'transform-origin'", "work it into the 'transform'");
    }
    if (last_value(properties, "vector-effect") != "non-scaling-stroke") return;
    for (int holder = index; holder != SvgNode::kNoParent; holder = nodes_[holder].parent) {
      if (!scales(nodes_[holder].attribute("transform"))) continue;
      report(node,
             {"", "", "a 'vector-effect' that keeps a stroke's width", "convert the stroke to a path", 56});
      return;
    }
  }

  void check_sheet(const SvgNode& sheet) {
    check_properties(sheet, live_declarations(sheet.text));
    for (const CssRule& rule : css_rules(sheet.text)) {
      if (!rule.selectors.starts_with('@') && !mentions(rule.selectors, ":hover") &&
          may_match(rule.selectors, marks_)) {
        check_single_transforms(sheet, css_declarations(rule.body));
      }
      for (const std::string_view word : kNewRules) {
        if (!mentions(rule.selectors, word)) continue;
        report(sheet, fmt::format("a style rule with '{}'", word.substr(0, word.find('('))),
               "give the styles to plain classes");
      }
    }
    if (mentions(sheet.text, "@media")) report(sheet, "an @media rule", "make its styles unconditional");
    if (has_text_ && mentions(sheet.text, "@font-face")) {
      report(sheet, "a font of its own (@font-face)", "convert the text to paths");
    }
    const size_t import = sheet.text.find("@import");
    if (import == std::string::npos) return;
    // Most bring only a font, which matters only to text.
    if (has_text_ || !mentions(sheet.text.substr(import, sheet.text.find(';', import) - import), "font")) {
      report(sheet, "a linked style sheet or font (@import)",
             "paste the styles in, and convert text to paths");
    }
  }

  void check_whole() {
    if (document_.links_style_sheet) report(nodes_[0], "a linked style sheet", "paste it into a <style>");
    if (has_text_) {
      sink_.warn("svg-text", "text in an SVG is drawn with this computer's fonts; convert it to paths");
    }
  }

  /// Icon sites turn and mirror an icon by a transform of the root. Browsers take that about the middle, and
  /// librsvg about the top left corner.
  void centre_root_transform() {
    SvgNode& root = nodes_[0];
    SvgNode::Attribute* const transform = find_named(root.attributes, "transform");
    if (!transform || trim(transform->value).empty() ||
        !last_value(properties_of(root), "transform-origin").empty())
      return;
    const std::string view_box = replace_all(std::string(root.attribute("viewBox")), ",", " ");
    std::vector<std::string_view> box = split_words(view_box);
    box.resize(4);
    const bool is_sized = !root.attribute("width").empty() || !root.attribute("height").empty();
    const auto side = [&](std::string_view name, std::string_view in_box) {
      return parse_decimal(replace_all(std::string(is_sized ? root.attribute(name) : in_box), "px", ""));
    };
    const auto width = side("width", box[2]);
    const auto height = side("height", box[3]);
    if (width && height) {
      rewrite(transform->value, fmt::format("translate({} {}) {} translate({} {})", *width / 2, *height / 2,
                                            transform->value, -*width / 2, -*height / 2));
    } else if (transform->value != "rotate(0)" && !transform->value.starts_with("translate")) {
      report(root, "the centre of the root's 'transform'", "give its width and height in pixels");
    }
  }

  /// draw.io gives the page's colour as a style of the root, which only browsers paint.
  void paint_background() {
    const SvgNode& root = nodes_[0];
    const std::vector<CssDeclaration> style = css_declarations(root.attribute("style"));
    std::string color = last_value(style, "background-color");
    if (color.empty()) color = last_value(style, "background");
    if (color.empty() || color == "none" || color == "transparent") return;
    const std::string view_box = replace_all(std::string(root.attribute("viewBox")), ",", " ");
    std::vector<std::string_view> corner = split_words(view_box);
    corner.resize(2, "0");
    // The first fill is for a value that is no colour, which would otherwise be black.
    document_.underlay = fmt::format(
        R"(<{}rect x="{}" y="{}" width="100%" height="100%" style="stroke:none;fill:none;fill:{}"/>)",
        root.name.substr(0, root.name.size() - root.tag.size()), escape_html(corner[0]),
        escape_html(corner[1]), escape_html(color));
    changed_ = true;
  }

  SvgDocument document_;
  std::vector<SvgNode>& nodes_;
  int minor_version_;
  FrameSink& sink_;

  std::vector<int> sheets_;  ///< The texts within <style>.
  std::set<std::string, std::less<>> ids_;
  std::set<std::string, std::less<>> marks_;
  std::map<std::pair<int, std::string>, std::string> own_variables_;  ///< By node and name.
  std::map<std::string, std::set<std::string>> sheet_variables_;
  std::map<std::string, std::set<std::string>> all_variables_;
  std::vector<bool> shown_;
  std::set<std::string> reported_;
  int pages_ = 0;
  bool has_text_ = false;
  bool changed_ = false;
};

}  // namespace

std::optional<std::string> review_svg(ByteView file, int minor_version, FrameSink& sink) {
  std::optional<SvgDocument> document = parse_svg(file);
  if (document) return SvgReview(std::move(*document), minor_version, sink).run();
  sink.warn("svg-left-out", "the SVG is not well-formed XML, so some of it may be left out; export it again");
  return std::nullopt;
}

}  // namespace panelc::decoders
