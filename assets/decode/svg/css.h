// Just enough of CSS to find what librsvg would skip, and to say it in older words.
//
// A renderer must ignore a declaration that it does not understand, so `fill: var(--accent)` leaves the shape
// black. Nothing here matches selectors: that stays with librsvg.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace panelc::decoders {

struct CssDeclaration {
  std::string name;
  std::string value;
};

/// Those of a `style` attribute, or of all the rules of a style sheet.
std::vector<CssDeclaration> css_declarations(std::string_view css);

/// A style sheet without comments, and with its @media and @supports blocks opened or dropped as they would
/// be on a light screen. Those that depend on anything else stay.
std::string with_conditions_settled(std::string_view sheet);

struct CssRule {
  std::string_view selectors;
  std::string_view body;
};

/// The outermost ones of a style sheet, which they point into.
std::vector<CssRule> css_rules(std::string_view sheet);

/// False if each selector asks for something that is not among the `marks` of the document: its classes as
/// ".dark", its ids as "#logo" and the names of its attributes as "[data-theme".
bool may_match(std::string_view selectors, const std::set<std::string, std::less<>>& marks);

/// Gives the value of a variable such as "--accent", if it has one.
using CssVariables = std::function<std::optional<std::string>(const std::string& name)>;

/// With var() replaced by its value, light-dark() by its light colour, and icc-color() by nothing, which
/// leaves the sRGB colour before it. A var() without a value stays.
std::string with_functions_resolved(std::string_view css, const CssVariables& variables);

}  // namespace panelc::decoders
