#include <nlohmann/json.hpp>

#include "backends/device/catalogue.h"
#include "compiler/description/description_keys.h"
#include "compiler/description/items/item_kinds.h"
#include "compiler/output/manual/generated_pages.h"

namespace panelc {
namespace {

using Schema = nlohmann::ordered_json;

Schema refer_to(const std::string& definition) {
  return {{"$ref", "#/definitions/" + definition}};
}

Schema any_of(std::vector<Schema> alternatives) {
  return {{"anyOf", std::move(alternatives)}};
}

/// YAML reads a key with nothing after it as null, which panelc takes for an empty list or map.
Schema empty_or(const std::string& type) {
  return {{"type", Schema::array({type, "null"})}};
}

/// Any value but text can be given by a variable, which is text to an editor.
Schema or_variable(Schema schema) {
  return any_of({std::move(schema), refer_to("variable")});
}

Schema number_within(const std::string& kind, const ValueType& type) {
  return any_of({{{"type", kind}, {"minimum", type.min}, {"maximum", type.max}}, refer_to("number_as_text")});
}

/// An editor takes an unquoted 90 for a number.
Schema choice_of(const std::vector<std::string>& choices) {
  Schema values = Schema::array();
  for (const std::string& choice : choices) {
    if (const auto number = parse_integer(choice)) values.push_back(*number);
    values.push_back(choice);
  }
  return or_variable({{"enum", values}});
}

Schema default_of(const Key& key) {
  const std::string_view text = key.fallback.text;
  if (key.type.kind == ValueType::kBoolean) return text == "true";
  if (const auto number = parse_integer(text)) return *number;
  return text;
}

class SchemaWriter {
 public:
  Schema write() {
    define_plain_values();
    define_items();
    Schema root{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "panelc description"}};
    root.update(map_of(description_keys()));
    // A device file's path is as good as these, which are there to be completed.
    root["properties"]["device"]["anyOf"] = {{{"enum", catalogue_names()}}, {{"type", "string"}}};
    root["definitions"] = definitions_;
    return root;
  }

 private:
  void define_plain_values() {
    definitions_["variable"] = {{"type", "string"}, {"pattern", R"(\$\{)"}};
    definitions_["text"] = {{"type", {"string", "number", "boolean"}}};
    definitions_["boolean"] =
        or_variable({{"enum", {true, false, "true", "false", "yes", "no", "on", "off"}}});
    // As in 0x27, 12px, 50% or 1.5s.
    definitions_["number_as_text"] = {{"type", "string"}, {"pattern", R"(^[-+]?[0-9.]|\$\{)"}};
  }

  /// Keys that are not listed are allowed, since a component has a name of the user's.
  void define_items() {
    Schema kinds;
    for (const ItemKind* const kind : item_kinds()) {
      const std::string name(kind->keys.name);
      std::vector<Schema> forms{define(name + "_item", kind->keys)};
      if (!kind->shorthand.empty()) forms.push_back(value_of(kind->keys.find(kind->shorthand)->type));
      kinds[name] = {{"description", kind->keys.meaning}, {"anyOf", forms}};
    }
    definitions_["item"] = {{"description", "One kind of item, or a component."},
                            {"type", {"object", "string", "null"}},
                            {"properties", kinds}};
  }

  Schema define(const std::string& name, const KeyTable& table) {
    if (!definitions_.contains(name)) {
      Schema map = map_of(table);
      definitions_[name] = std::move(map);
    }
    return refer_to(name);
  }

  Schema map_of(const KeyTable& table) {
    Schema properties = any_maps_properties();
    add_properties(table, properties);
    Schema map = empty_or("object");
    map["description"] = table.meaning;
    map["properties"] = std::move(properties);
    map["additionalProperties"] = false;
    return map;
  }

  static Schema any_maps_properties() {
    const Key& on_device = *description_keys().find("on_device");
    return {{on_device.name, {{"description", on_device.meaning}, {"type", "object"}}}};
  }

  void add_properties(const KeyTable& table, Schema& properties) {
    for (const Key& key : table.keys) properties[std::string(key.name)] = property_of(key);
    for (const KeyTable* const shared : table.shared) add_properties(*shared, properties);
  }

  Schema property_of(const Key& key) {
    std::string meaning(key.meaning);
    if (key.fallback.kind == Fallback::kRequired) meaning += " Required.";
    if (key.fallback.kind == Fallback::kWorkedOut) meaning += fmt::format(" Default: {}.", key.fallback.text);
    Schema property{{"description", meaning}};
    if (key.fallback.kind == Fallback::kValue) property["default"] = default_of(key);
    // This draft of JSON Schema ignores whatever stands beside a $ref.
    const Schema value = value_of(key.type);
    property.update(value.contains("$ref") ? any_of({value}) : value);
    return property;
  }

  Schema value_of(const ValueType& type) {
    switch (type.kind) {
      case ValueType::kText:
      case ValueType::kName:
      case ValueType::kPath: return refer_to("text");
      case ValueType::kColor:
      case ValueType::kSize: return {{"type", "string"}};
      case ValueType::kInteger:
      case ValueType::kLength: return number_within("integer", type);
      case ValueType::kNumber: return number_within("number", type);
      case ValueType::kDuration: return any_of({{{"type", "number"}}, refer_to("number_as_text")});
      case ValueType::kBoolean: return refer_to("boolean");
      case ValueType::kChoice: return choice_of(type.choices);
      case ValueType::kItem: return refer_to("item");
      case ValueType::kKeys:
        return or_variable(define(replace_all(to_lower(type.table->name), " ", "_"), *type.table));
      case ValueType::kList: return list_of(type.inner.front());
      case ValueType::kNamed: return named(type.inner.front());
      case ValueType::kEither: return either_of(type.inner.front(), type.inner.back());
      case ValueType::kAnything: break;
    }
    return Schema::object();
  }

  /// Where one value will do in place of a list, nothing at all is a mistake and not an empty list.
  Schema either_of(const ValueType& first, const ValueType& second) {
    if (second.kind != ValueType::kList) return any_of({value_of(first), value_of(second)});
    return any_of({value_of(first), {{"type", "array"}, {"items", value_of(second.inner.front())}}});
  }

  Schema list_of(const ValueType& entry) {
    Schema list = empty_or("array");
    list["items"] = value_of(entry);
    return or_variable(list);
  }

  Schema named(const ValueType& entry) {
    Schema map = empty_or("object");
    map["properties"] = any_maps_properties();
    map["additionalProperties"] = value_of(entry);
    // A translation may be left empty.
    if (entry.kind == ValueType::kText)
      map["additionalProperties"] = any_of({value_of(entry), {{"type", "null"}}});
    return or_variable(map);
  }

  Schema definitions_ = Schema::object();
};

}  // namespace

std::string description_schema() {
  return SchemaWriter().write().dump(1) + '\n';
}

}  // namespace panelc
