"""What the tests of each format's forms share."""

import json


def sample(read, name):
    return read.sample("formats") / name


def loaded(read, name):
    return json.loads(sample(read, name).read_text("utf-8"))


def edited(read, path, *pairs):
    text = path.read_text("latin-1" if path.suffix == ".xml" else "utf-8")
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return read.file(text)


def warned(read, *arguments):
    return " ".join(read.lightplan.json("convert", *arguments, "--out", read.fresh())["warnings"])


def designed(read, *arguments, status=0):
    out = read.fresh()
    read.lightplan("design", *arguments, "--out", out, status=status)
    return json.loads((out / "design.json").read_text("utf-8"))
