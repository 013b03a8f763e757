"""Small maps on the equator, where a degree is as long in both directions."""

import zipfile
from xml.sax.saxutils import escape

DEGREE_KM = 111.195


def tuples(points):
    return " ".join(f"{x},{y},0" for x, y in points)


def line_string(points):
    return f"<LineString><coordinates>{tuples(points)}</coordinates></LineString>"


def placemark(name, shape, **keys):
    data = "".join(
        f'<Data name="{key}"><value>{escape(str(text))}</value></Data>' for key, text in keys.items()
    )
    return f"<Placemark><name>{escape(name)}</name><ExtendedData>{data}</ExtendedData>{shape}</Placemark>"


def pin(name, x, y, **keys):
    return placemark(name, f"<Point><coordinates>{x},{y},0</coordinates></Point>", **keys)


def path(name, *points, **keys):
    return placemark(name, line_string(points), **keys)


def multi(name, parts):
    return placemark(name, f"<MultiGeometry>{''.join(map(line_string, parts))}</MultiGeometry>")


def folder(name, *features):
    return f"<Folder><name>{escape(name)}</name>{''.join(features)}</Folder>"


def kml(*features):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(features)}</Document></kml>'


def kmz(file, **parts):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file


def wavy(west, east, steps, swing=0.01):
    """Back on the equator at every other point."""
    return [(round(west + (east - west) * at / steps, 7), swing * (at % 2)) for at in range(steps + 1)]


def pieces(points, size, draw):
    """In any order and direction."""
    parts = [points[at : at + size + 1][:: draw.choice([1, -1])] for at in range(0, len(points) - 1, size)]
    draw.shuffle(parts)
    return parts
