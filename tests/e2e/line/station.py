"""A small product, and a station that provisions it."""

import csv
import io
import zlib

from helpers import BODY

COUNTER = ("--counter", "serial=SN-###")


def build(ws, constant=215, serial_at=0, more=(), **keys):
    """A serial number on the start screen and in EEPROM, then a constant, then a checksum."""
    ws.build([{"field": {"name": "n", "value": "{serial}", "max": 8}}], fonts=BODY, splash="s", **keys, eeprom=[
        {"at": serial_at, "text": "{serial}", "size": 8}, {"at": serial_at + 8, "integer": constant, "size": 2},
        {"at": serial_at + 10, "checksum": "crc32", "from": serial_at}, *more])


def provision(ws, module, *flags, status=0):
    return ws.run("provision", "out/p.panel", "--ledger", "line.db", "--port", f"sim:{module}", *flags,
                  status=status).stdout


def memory(ws, module, name="eeprom"):
    return (ws / module / f"{name}.bin").read_bytes()


def put(ws, module, name, address, content):
    old = memory(ws, module, name)
    ws.write(f"{module}/{name}.bin", old[:address] + content + old[address + len(content):])


def history(ws):
    rows = csv.DictReader(io.StringIO(ws.run("ledger", "line.db", "--csv", "-").stdout.lstrip("\ufeff")))
    return [(row["serial"], row["action"], row["result"]) for row in rows]


def entry(serial, constant):
    head = serial.ljust(8, b"\0") + constant.to_bytes(2, "big")
    return head + zlib.crc32(head).to_bytes(4, "big")
