"""The schema and the reference page say what the reader does."""

import re

import jsonschema
import pytest

from helpers import CATALOGUE, ROOT

# Where each of the schema's maps goes in a description.
PLACES = {
    "font": lambda keys: {"fonts": {"f": keys}},
    "image": lambda keys: {"images": {"i": keys}},
    "screen": lambda keys: {"screens": {"s": keys}},
    "filling": lambda keys: {"items": [{"rect": {"fill": keys}}]},
    "border": lambda keys: {"items": [{"rect": {"border": keys}}]},
    "settings": lambda keys: {"settings": keys},
    "face": lambda keys: {"items": [{"button": {"name": "w", "pressed": keys}}]},
    "component": lambda keys: {"components": {"c": keys}},
    "eeprom_entry": lambda keys: {"eeprom": [keys]},
    "ticks": lambda keys: {"items": [{"arc": {"name": "w", "ticks": keys}}]},
    "zone": lambda keys: {"items": [{"arc": {"name": "w", "zones": [keys]}}]},
    "series": lambda keys: {"items": [{"chart": {"name": "w", "series": [keys]}}]},
    "gridlines": lambda keys: {"items": [{"chart": {"name": "w", "grid": keys}}]},
    "look": lambda keys: {"items": [{"bar": {"name": "w", "looks": {"a": {}, "b": keys}}}]},
    "translated": lambda keys: {"items": [{"field": {"name": "w", "max": 1, "suffix": keys}}]},
    "kept_area": lambda keys: {"keep": [keys]},
    "list_column": lambda keys: {"items": [{"list": {"columns": [keys]}}]},
    "selected_row": lambda keys: {"items": [{"list": {"selected": keys}}]},
    "scroll_bar": lambda keys: {"items": [{"list": {"scrollbar": keys}}]},
    "span": lambda keys: {"screens": {"s": {"items": [{"text": {"value": "A", "spans": {"b": keys}}}]}}},
}


def maps_of(schema):
    """Each map's name and keys, and a function that makes a description around it."""
    for name, definition in schema["definitions"].items():
        if name.endswith("_item"):
            yield name, definition["properties"], lambda keys, kind=name[:-5]: {"items": [{kind: keys}]}
        elif definition.get("additionalProperties") is False:
            yield name, definition["properties"], PLACES[name]


def test_the_reference_page_is_current(ws):
    assert (ROOT / "docs/reference.md").read_text() == ws.run("manual", "reference").stdout, \
        "run: build/panelc manual reference -o docs/reference.md"


def test_the_schema_is_valid_and_describes_every_key(schema):
    jsonschema.Draft7Validator.check_schema(schema)
    maps = [schema, *schema["definitions"].values()]
    keys = [(name, key) for owner in maps for name, key in owner.get("properties", {}).items()]
    assert len(keys) > 500 and [name for name, key in keys if not key["description"].endswith(".")] == []


def test_the_schema_has_the_readers_keys(ws, schema):
    def taken(description):
        return set(re.search(r"unknown key 'qqqqq'; .* takes (.*)", ws.build_fails(**description))[1].split(", "))
    odd = {"qqqqq": 1}
    assert taken(odd) == set(schema["properties"])
    for name, keys, around in maps_of(schema):
        known = taken(around(odd))
        if name == "eeprom_entry":
            known |= taken(around({**odd, "checksum": "sum8"}))
        assert known == set(keys) - {"on_device"}, name
    kinds = re.split(", | or ", re.search(r"unknown item 'qqqqq'; use (.*)", ws.build_fails(["qqqqq"]))[1])
    assert kinds == list(schema["definitions"]["item"]["properties"])
    assert schema["properties"]["device"]["anyOf"][0]["enum"] == CATALOGUE


def test_the_reader_refuses_a_number_above_the_schemas_range(ws, schema):
    tried = 0
    for name, keys, around in maps_of(schema):
        too_large = {key: value["anyOf"][0]["maximum"] + 1 for key, value in keys.items()
                     if "maximum" in value.get("anyOf", [{}])[0]}
        if not too_large:
            continue
        extra = {"eeprom_entry": {"checksum": "sum8"}, "qr_item": {"name": "w"}}.get(name, {})
        said = ws.build_fails(**around({**too_large, **extra}))
        for key, number in too_large.items():
            tried += 1
            # The device has no contrast, and an EEPROM entry cannot be a checksum and have a size.
            if (name, key) not in {("settings", "contrast"), ("eeprom_entry", "size")}:
                assert f"'{key}' is {number}, which is out of range" in said or f"'{key}' cannot be '{number}'" in said
    assert tried > 150


@pytest.mark.parametrize("item", [{"text": {"wrapp": True}}, {"text": {"align": "middle"}}, {"grid": {"columns": 0}},
                                  {"row": [{"rect": {"fill": ["red"]}}]}, {"rect": {"fill": 123456}},
                                  {"rect": {"padding": None}}])
def test_the_schema_marks_a_mistake(schema, item):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"screens": {"s": {"items": [item]}}}, schema)


def test_the_schema_takes_a_missing_translation_and_a_spelt_out_switch(ws, schema):
    description = {"translations": {"k": {"en": "a", "de": None}},
                   "screens": {"s": {"items": [{"text": {"key": "k", "y": 1, "wrap": "yes"}}]}}}
    ws.build(**description)
    jsonschema.validate(description, schema)
