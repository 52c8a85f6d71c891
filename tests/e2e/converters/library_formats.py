"""Readers of the libraries' font formats, apart from the program's own.

Each gives {code: (advance, {(x, y): level})}, where y is -1 on the row that rests on the baseline.
"""

import re


def placed(levels, width, left, top):
    return {(left + at % width, top + at // width): level for at, level in enumerate(levels) if level}


def u8g_glyphs(font):
    """From what helpers.read_u8g() gives."""
    glyphs = {}
    for code, (width, height, advance, x, y, bitmap) in font.items():
        stride = (width + 7) // 8
        bits = [bitmap[row * stride + at // 8] >> (7 - at % 8) & 1 for row in range(height) for at in range(width)]
        glyphs[code] = (advance, placed(bits, width, x, -y - height))
    return glyphs


def u8g2_entry(font, code):
    """The bits of a glyph, searched for as the library does: by the header's offsets and the index."""
    def word(at):
        return font[at] << 8 | font[at + 1]

    if code < 256:
        at = 23 + (word(19) if code >= ord("a") else word(17) if code >= ord("A") else 0)
        while font[at + 1] and font[at] != code:
            at += font[at + 1]
        return font[at + 2:at + font[at + 1]] if font[at + 1] else None
    at = row = 23 + word(21)
    while True:
        at, last, row = at + word(row), word(row + 2), row + 4
        if last >= code:
            break
    while word(at) not in (0, code):
        at += font[at + 2]
    return font[at + 3:at + font[at + 2]] if word(at) else None


def u8g2_glyph(font, code):
    entry = u8g2_entry(font, code)
    if entry is None:
        return None
    stream = int.from_bytes(entry, "little")

    def take(count):
        nonlocal stream
        value, stream = stream & ((1 << count) - 1), stream >> count
        return value

    width, height = take(font[4]), take(font[5])
    x, y, advance = (take(count) - (1 << count - 1) for count in font[6:9])
    pixels = []
    for _ in range(8 * len(entry)):
        if len(pixels) < width * height:
            pair = [0] * take(font[2]) + [1] * take(font[3])
            pixels += pair
            while take(1):
                pixels += pair
    assert len(pixels) == width * height
    return advance, placed(pixels, width, x, -y - height)


def array(source, name):
    body = re.search(rf"\b{name}\b[^=;]*= \{{(.*?)\}};", source, re.S)[1]
    return [int(number, 0) for number in re.findall(r"-?\b\d\w*", re.sub(r"/\*.*?\*/", "", body))]


def rows(numbers, length):
    return [numbers[at:at + length] for at in range(0, len(numbers), length)]


def bit_string(numbers):
    return "".join(f"{byte:08b}" for byte in numbers)


def gfx_glyphs(source, name):
    bits = bit_string(array(source, name + "Bitmaps"))
    first, last, _ = array(source, "GFXfont " + name)
    entries = rows(array(source, name + "Glyphs"), 6)
    assert len(entries) == last - first + 1
    return {first + index: (advance, placed(map(int, bits[8 * offset:8 * offset + width * height]), width, x, y - 1))
            for index, (offset, width, height, advance, x, y) in enumerate(entries) if width or advance}


def decompressed(bits, at, width, count):
    def take(length):
        nonlocal at
        at += length
        return int(bits[at - length:at], 2)

    values, may_repeat = [], False
    while len(values) < count:
        values.append(take(3))
        may_repeat, starts_run = True, may_repeat and values[-1] == values[-2]
        if starts_run:
            may_repeat, repeats = False, 0
            while repeats < 11 and len(values) + repeats < count and take(1):
                repeats += 1
            values += values[-1:] * (10 + take(6) if repeats == 11 else repeats)
    for index in range(width, count):
        values[index] ^= values[index - width]
    return values


class LvglFont:
    def __init__(self, source, name):
        self.source, self.name = source, name
        self.bits = self.member("bpp")
        self.numbers = {}
        for start, length, first, codes in re.findall(
                r"range_start = (\d+), .range_length = (\d+), .glyph_id_start = (\d+), .unicode_list = (\w+)", source):
            offsets = range(int(length)) if codes == "NULL" else array(source, codes)
            self.numbers.update({int(start) + offset: int(first) + index for index, offset in enumerate(offsets)})

    def member(self, name):
        return int(re.search(rf"\.{name} = (-?\d+)", self.source)[1])

    def array(self, suffix):
        return array(self.source, f"{self.name}_{suffix}")

    def glyphs(self):
        bits, entries, glyphs = bit_string(self.array("bitmaps")), rows(self.array("glyphs"), 6), {}
        for code, number in self.numbers.items():
            offset, advance, width, height, x, y = entries[number]
            if self.member("bitmap_format"):
                levels = decompressed(bits, 8 * offset, width, width * height)
            else:
                levels = [int(level, 2) for level in rows(bits[8 * offset:][:width * height * self.bits], self.bits)]
            glyphs[code] = (advance // 16, placed(levels, width, x, -y - height))
        return glyphs

    def kerning(self):
        """{"AV": pixels}"""
        if ".kern_dsc = NULL" in self.source:
            return {}
        values = [value * self.member("kern_scale") / 256 for value in self.array("kern_values")]
        characters = {number: chr(code) for code, number in self.numbers.items()}
        if not self.member("kern_classes"):
            return {characters[a] + characters[b]: value
                    for (a, b), value in zip(rows(self.array("kern_pairs"), 2), values)}
        table, left, right = rows(values, self.member("right_class_cnt")), self.array("kern_left"), self.array(
            "kern_right")
        return {characters[a] + characters[b]: table[left[a] - 1][right[b] - 1]
                for a in characters for b in characters if left[a] and right[b] and table[left[a] - 1][right[b] - 1]}
