import re

from helpers import BODY
from toolchains import on_host

TFT = "st7735-128x160-black"
TOUCH = "digole-color-320x240-flash"


class Panel:
    """One build of a description, on which several C programs run."""

    def __init__(self, ws, device, items=None, **keys):
        self.ws, self.device = ws, device
        self.report = ws.build(items, **{"device": device, "fonts": BODY, "panelc": 2, **keys})
        self.header = (ws / "out/p.h").read_text()
        address = re.search(r"P_I2C_ADDRESS (\d+)", self.header)
        self.flags = [f'-DLINE="I {int(address[1]):02X}"'] if address else []
        self.flags += ["-DANSWER='X'"] if device == "sgd-a" else []

    def run(self, *parts):
        """Starts, shows the screen s, and gives the trace of each part. The first has those two as well."""
        body = "".join(f'{part};\nputs("# part");\n' for part in parts)
        trace = on_host(self.ws, f"if (p_start(&io) || p_show_s(&io)) return 1;\n{body}", *self.flags,
                        header="events.h" if "p_touch(" in self.header else "p.h")
        return trace.split("# part\n")[:-1]

    def picture(self, *parts):
        return self.ws.render("".join(parts), self.device, "--bundle", "out/p.panel")

    def events(self, trace):
        """With the areas' names in place of their numbers."""
        names = {number: name.lower() for name, number in re.findall(r"#define P_TOUCH_(\w+) (\d+)", self.header)}
        return [re.sub(r"(?<=ed )\d+", lambda number: names[number[0]], line)
                for line in re.findall(r"^# event ?(.*)$", trace, re.M)]
