"""Units and translations from workbooks that other programs wrote."""

import csv
import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from helpers import same

SLOTS = [{"at": 0, "text": "{serial}", "size": 16}, {"at": 16, "text": "{note}", "size": 20}]


def provision(ws, units, ports=1, status=0):
    if not (ws / "out").exists():
        ws.build([{"rect": {"width": 4, "height": 4}}], eeprom=SLOTS)
    return ws.run("provision", "out/p.panel", "--ledger", "line.db", "--units", units,
                  *(f"--port=sim:m{n}" for n in range(ports)), status=status)


def written(ws):
    images = [path.read_bytes() for path in ws.folder.glob("m*/eeprom.bin")]
    return {image[:16].rstrip(b"\0").decode(): image[16:36].rstrip(b"\0").decode() for image in images}


def save(ws, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(ws / "u.xlsx")


@pytest.mark.parametrize("inline_strings", [False, True])
def test_cells_are_read_as_the_sheet_shows_them(ws, inline_strings):
    with xlsxwriter.Workbook(ws / "u.xlsx", {"constant_memory": inline_strings}) as book:
        book.add_worksheet("Read me").write("A1", "The units are on the next sheet")
        sheet = book.add_worksheet("Units")
        sheet.merge_range("B1:C1", "Lot 7", book.add_format())
        sheet.write_row("B3", ["Serial", "Note"])
        sheet.write("B4", 123, book.add_format({"num_format": "000000"}))
        sheet.write_rich_string("C4", "Gr", book.add_format({"bold": True}), "ün", " & <b>")
        sheet.write("B5", 123456789012)
        sheet.write("C5", datetime.date(2026, 2, 1), book.add_format({"num_format": "dd.mm.yyyy"}))
        sheet.write("B7", "01-Feb")
        sheet.write("C7", True)
        sheet.write("F7", "a remark at the side")
        sheet.write_formula("B8", '="A"&1', None, "A1")
        sheet.write("C8", "_x0041_")
    assert "in cell C5, '2026-02-01' looks like a date" in provision(ws, "u.xlsx", status=1).stderr
    ws.run("provision", "out/p.panel", "--units", "u.xlsx", "--as-typed", "note",
           *(f"--port=sim:m{n}" for n in range(4)))
    assert written(ws) == {"000123": "Grün & <b>", "123456789012": "2026-02-01", "01-Feb": "TRUE", "A1": "_x0041_"}


def test_a_merged_cell_counts_for_each_of_its_rows(ws):
    save(ws, {"S": [["serial", "note"], ["A", "both"], ["B"]]}, lambda book: book["S"].merge_cells("B2:B3"))
    provision(ws, "u.xlsx", 2)
    assert written(ws) == {"A": "both", "B": "both"}
    rows = csv.DictReader(io.StringIO(ws.run("ledger", "line.db", "--csv", "-").stdout))
    assert {row["value_note"] for row in rows} == {"both"}


def test_every_spoilt_cell_is_named(ws):
    cells = ["#N/A", datetime.date(2026, 2, 1), "=A2+1", 12345678901234567, "hidden", True, None, "Total"]

    def hide(book):
        book["S"].row_dimensions[6].hidden = True
    save(ws, {"S": [["serial", "note"]] + [[cell, "x"] for cell in cells]}, hide)
    errors = [line for line in provision(ws, "u.xlsx", status=1).stderr.splitlines() if "error:" in line]
    words = ["error, not a value", "date", "without its value", "15 digits", "hidden", "TRUE", "no serial", "total"]
    assert len(errors) == len(words)
    for row, (error, word) in enumerate(zip(errors, words), 2):
        assert error.startswith(f"u.xlsx#S:{row}:1: error: in cell A{row}, ") and word in error


def test_the_zero_that_a_library_leaves_for_a_formula_is_no_value(ws):
    with xlsxwriter.Workbook(ws / "u.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["serial", "note"])
        sheet.write_row("A2", ["=1+1", "x"])
    assert "without its value" in provision(ws, "u.xlsx", status=1).stderr


def test_one_of_several_sheets_must_be_named(ws):
    save(ws, {"Lot 1": [["serial", "note"], ["A", "x"]], "Lot 2": [["serial", "note"], ["B", "y"]]})
    assert "name one, as in 'u.xlsx#Lot 1'" in provision(ws, "u.xlsx", status=1).stderr
    assert "there is no sheet 'Lot 3'" in provision(ws, "u.xlsx#Lot 3", status=1).stderr
    provision(ws, "u.xlsx#Lot 2")
    assert written(ws) == {"B": "y"}


def test_files_that_cannot_be_read_say_why(ws):
    ws.write("u.xls", bytes.fromhex("D0CF11E0A1B11AE1") + bytes(504))
    with zipfile.ZipFile(ws / "u.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with zipfile.ZipFile(ws / "huge.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", bytes(65 << 20))
    save(ws, {"S": [["serial", "note"], ["A", "x"]]})
    ws.write("cut.xlsx", (ws / "u.xlsx").read_bytes()[:-40])
    for name, words in {"u.xls": "save it as .xlsx", "u.ods": "save it as .xlsx", "huge.xlsx": "64 MiB",
                        "cut.xlsx": "damaged"}.items():
        assert words in provision(ws, name, status=1).stderr


def test_translations_come_from_a_workbook_as_from_csv(ws):
    keys = {"items": [{"text": {"key": "hi"}}], "device": "web4robot-16x2", "languages": ["de"]}
    ws.write("t.csv", "key,en,de\nhi,Hello,Hallo\n")
    ws.build(translations="t.csv", **keys)
    expected = ws.picture(next((ws / "out/screens").glob("s*.png")))
    save(ws, {"S": [["key", "en", "de", "note"], ["hi", "Hello", "Hallo", "#REF!"]]})
    ws.build(translations="u.xlsx", **keys)
    assert same(ws.picture(next((ws / "out/screens").glob("s*.png"))), expected)
    save(ws, {"S": [["key", "en", "de"], ["hi", "Hello", "#N/A"]]})
    assert "in cell C2, '#N/A'" in ws.build_fails(translations="u.xlsx", **keys)
