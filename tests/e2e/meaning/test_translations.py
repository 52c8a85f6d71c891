"""Each way of keeping translations gives the bytes of the plain map."""

import io
import zipfile

import pytest

from helpers import BODY, NO_CHIP
from small_builds import build

PLURALS = {"de": "nplurals=2; plural=(n != 1);",
           "pl": "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
           "lv": "nplurals=3; plural=(n%10==0 || (n%100>=11 && n%100<=19)) ? 0 : n%10==1 && n%100!=11 ? 1 : 2;"}


def showing(ws, translations, keys, **more):
    return build(ws, {"panelc": 1, "device": NO_CHIP, "fonts": BODY, "translations": translations,
                      "screens": {"s": {"items": [{"column": [{"text": {"key": key}} for key in keys]}]}}, **more})


def assert_reads_as(ws, translations, texts, **more):
    got = showing(ws, translations, texts, **more)
    assert got.status == 0, got.said
    assert got.files == showing(ws, texts, texts).files
    return got.said


def other_workbook():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(zipfile.ZipInfo("mimetype"), "application/vnd.oasis.opendocument.spreadsheet")
    return content.getvalue()


def po(language, messages, charset="UTF-8"):
    return (f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset={charset}\\n"\n'
            f'"Plural-Forms: {PLURALS.get(language, PLURALS["de"])}\\n"\n\n{messages}\n')


@pytest.mark.parametrize("heading", ["context", "Description", "Max length", "Kontext", "en_comment", "ID", "source"])
def test_a_column_of_remarks_is_passed_over(ws, heading):
    ws.write("t.csv", f"key,{heading},en,de\nroom,Heading,Room,Raum\n")
    assert assert_reads_as(ws, "t.csv", {"room": {"en": "Room", "de": "Raum"}}) == ""


def test_which_columns_are_languages(ws):
    def languages(header, row, **more):
        ws.write("t.csv", f"key,{header}\nk,{row}\n")
        said = showing(ws, "t.csv", ["k"], **more).said
        return [screen["language"] for screen in ws.report()["screens"]], "[not-a-language]" in said
    assert languages("no,English,pt-BR,text_de,jp", "1,a,b,c,d") == (["english", "pt-br", "text_de", "jp"], False)
    assert languages("English (US),Français,Čeština,Русский,简体中文", "a,b,c,d,e") == (
        ["english_us", "francais", "cestina", "ru", "zh_hans"], False)
    assert languages("en,no", "a,b") == (["en", "no"], False)
    assert languages("formal,casual,notes", "a,b,c") == (["formal", "casual"], False)
    assert languages("pirate,en", "a,b") == (["en"], True)
    assert languages("en,pirate,id", "a,b,c", languages=["pirate", "id"]) == (["pirate", "id"], False)


def test_a_po_file_for_each_language(ws):
    ws.write("ui.pot", 'msgid ""\nmsgstr "Content-Type: text/plain; charset=CHARSET\\n"\n' + "".join(
        f'{context}msgid "{text}"\nmsgstr ""\n' for context, text in [
            ('msgctxt "door"\n', "Open"), ('msgctxt "menu"\n', "Open"), ('msgctxt "fan"\n', "Off"), ("", "Guess"),
            ("", "Old"), ("", "Say")]))
    ws.write("de/LC_MESSAGES/ui.po", r'''
msgctxt "door"
msgid "Open"
msgstr "Offen"

msgctxt "menu"
msgid "Open"
msgstr "\303\226ffnen"

#, c-format, fuzzy
#| msgid "Gas"
msgid "Guess"
msgstr "Gas"

#, fuzzy
#~ msgid "Old"
#~ msgstr "Alt"

#: main.c:1
msgctxt "fan"
msgid "Off"
msgstr "Aus"

msgid "Say"
msgstr ""
"\"a\\b\"\n"
"\x41#"
''')
    said = assert_reads_as(ws, ["ui.pot", "de/LC_MESSAGES/ui.po"], {
        "door|Open": {"en": "Open", "de": "Offen"}, "menu|Open": {"en": "Open", "de": "Öffnen"},
        "Off": {"en": "Off", "de": "Aus"}, "Guess": {"en": "Guess"}, "Old": {"en": "Old"},
        "Say": {"en": "Say", "de": '"a\\b"\nA#'}})
    assert said.count("[missing-translation]") == 2
    assert showing(ws, "ui.pot", ["Open"]).status == 1


@pytest.mark.parametrize("language, one, several", [("de", "a", "b"), ("pl", "a", "b"), ("lv", "b", "c")])
def test_plurals_follow_the_files_rule(ws, language, one, several):
    ws.write("t.po", po(language, 'msgid "file"\nmsgid_plural "files"\nmsgstr[0] "a"\nmsgstr[1] "b"\nmsgstr[2] "c"'))
    assert_reads_as(ws, "t.po", {"file": {language: one}, "files": {language: several}})


@pytest.mark.parametrize("charset, saved_as, text", [
    ("ISO-8859-1", "latin_1", "Grüße"), ("ISO-8859-2", "iso8859_2", "Łódź"), ("windows-1251", "cp1251", "Привет"),
    ("KOI8-R", "koi8_r", "Привет"), ("ISO-8859-15", "iso8859_15", "5 €"), ("ISO-8859-1", "utf-8", "Grüße"),
    ("UTF-8", "utf-16", "Grüße")])
def test_character_sets(ws, charset, saved_as, text):
    ws.write("t.po", po("de", f'msgid "k"\nmsgstr "{text}"', charset).replace("\n", "\r\n").encode(saved_as))
    assert assert_reads_as(ws, "t.po", {"k": {"de": text}}) == ""


@pytest.mark.parametrize("name, content, message", [
    ("t.po", 'msgid "k"\nmsgstr "a"\n', "does not say its language"),
    ("de.po", 'msgid "k"\nmsgstr "a\n', "de.po:2:1: error: the quotes are not closed"),
    ("de.po", 'msgid "k"\nmsgstr "a"\nmsgid "k"\nmsgstr "b"\n', "given twice, first at line 1"),
    ("de.po", 'msgid "k"\nmsgid "l"\nmsgstr "b"\n', "has no msgstr"),
    ("de.po", 'msgid "k"\nmsgstr "C:\\dir"\n', "a backslash here starts no character"),
    ("ja.po", po("ja", 'msgid "k"\nmsgstr "表"', "Shift_JIS").encode("shift_jis"), "msgconv -t UTF-8"),
    ("t.mo", b"\xde\x12\x04\x95\0", "give the .po file"), ("t.ods", other_workbook(), "CSV"),
    ("t.xls", b"\xd0\xcf\x11\xe0\0", "CSV"), ("t.json", '{"k": "a"}', "CSV or .po"), ("t.xliff", "<xliff/>", "CSV")])
def test_what_cannot_be_read_gets_its_remedy(ws, name, content, message):
    ws.write(name, content)
    result = showing(ws, name, ["k"])
    assert result.status == 1 and message in result.said
