import csv
import itertools
import json
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest

SAMPLES = Path(__file__).parent / "samples"


class Reader:
    """Writes input files, and shows what the program makes of them as the rows that `convert` writes."""

    def __init__(self, lightplan, folder):
        self.lightplan, self.folder, self.serial = lightplan, folder, itertools.count()

    @staticmethod
    def sample(name):
        return SAMPLES / name

    def fresh(self, name=""):
        folder = self.folder / f"case{next(self.serial)}"
        folder.mkdir()
        return folder / name

    def file(self, content, name="network"):
        path = self.fresh(name)
        content = json.dumps(content) if isinstance(content, dict) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def zip_bomb(self, name, part_name):
        path = self.fresh(name)
        with (
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
            archive.open(part_name, "w") as part,
        ):
            for _ in range(257):
                part.write(b" " * (1 << 20))
        return path

    def tables(self, **tables):
        folder = self.fresh()
        for name, content in tables.items():
            file = folder / (name if "." in name else f"{name}.csv")
            file.write_bytes(content.encode() if isinstance(content, str) else content)
        return folder

    def __call__(self, *arguments):
        out = self.fresh()
        said = self.lightplan.json("convert", *arguments, "--out", out)
        tables = {
            path.stem: list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
            for path in out.glob("*.csv")
        }
        return SimpleNamespace(
            **tables,
            files={path.name: path.read_bytes() for path in out.iterdir()},
            folder=out,
            said=" ".join(said["assumptions"]),
            warned=" ".join(said["warnings"]),
            names=[node["name"] for node in tables["nodes"]],
            km=[float(link["km"]) for link in tables["links"]],
            ends=[(link["from"], link["to"]) for link in tables["links"]],
            traffic=[(d["from"], d["to"], int(d["wavelengths"] or 0)) for d in tables["demands"]],
        )

    def refuses(self, *arguments):
        return self.lightplan("inspect", *arguments, status=2).stderr


@pytest.fixture
def read(lightplan, tmp_path):
    return Reader(lightplan, tmp_path)
