"""Reads typeset equations and PDFs back, as a checker would."""

import math
import re
import subprocess

from tests.support.needs import need_program

_PLAIN = {
    "fraction": "{{{}}}/{{{}}}",
    "power": "{}^{{{}}}",
    "subscript": "{}_{}",
    "primed": "{}′_{}",
    "root": "√{{{}}}",
}
_KEYS = {"fraction": "(({})/({}))", "power": "(({})**({}))", "root": "sqrt({})"}
_SIGNS = str.maketrans({"×": "*", "÷": "/", "−": "-", "=": "", "\u00a0": ""})
_POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def plain(node):
    parts = [plain(part) for part in node.parts]
    if node.kind in _PLAIN:
        return _PLAIN[node.kind].format(*parts)
    if node.kind == "fenced":
        return node.text[0] + parts[0] + node.text[1]
    return "".join(parts) + (" " if node.kind == "space" else node.text.replace("\u00a0", " "))


def calculator(node):
    """The value of a printed line, from its digits and signs alone: units are ignored."""
    return eval(_keys(node), {**vars(math), "π": math.pi})


def _keys(node):
    if node.kind == "number":
        return "(" + node.text.replace(",", "").replace("×10", "e").translate(_POWERS).translate(_SIGNS) + ")"
    parts = [_keys(part) for part in node.parts]
    if node.kind in _KEYS:
        return _KEYS[node.kind].format(*parts)
    if node.kind == "unit":
        return f"radians{parts[0]}" if node.text == "°" else parts[0]
    if node.kind == "fenced":
        return ("abs" if node.text == "||" else "") + f"({parts[0]})"
    return "".join(parts) + node.text.translate(_SIGNS)


def sheets(pdf):
    """The text of each page, with runs of white space as one blank."""
    command = [need_program("pdftotext"), "-enc", "UTF-8", "-layout", "-", "-"]
    text = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
    return [re.sub(r"\s+", " ", page) for page in text.split("\f")[:-1]]
