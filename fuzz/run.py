#!/usr/bin/env python3
"""Builds the fuzzers with Clang and runs each one from the test samples. Findings land in build/fuzz."""

import argparse
import math
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/fuzz"
SAMPLES = ROOT / "tests/read/samples"
READERS = ["delimited", "xlsx", "xls", "gml", "sndlib", "xml", "kml", "json", "equipment", "design"]


def samples(*patterns: str) -> list[bytes]:
    return [path.read_bytes() for pattern in patterns for path in sorted(SAMPLES.glob(pattern))]


def together(*patterns: str) -> bytes:
    """Files that a target reads as one input."""
    return b"\f".join(samples(*patterns))


def workbook_parts(path: Path) -> bytes:
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not re.search("theme|docProps|Content", name)]
        return b"\f".join(f"{name}\n".encode() + archive.read(name) for name in names)


def written_seeds(reader: str, program: Path, sample: str) -> list[bytes]:
    """A workbook, whole and as its parts, or a design, as the program writes them."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / ("towns.xlsx" if reader == "xlsx" else "design")
        command = "convert" if reader == "xlsx" else "design"
        subprocess.run([program, command, SAMPLES / sample, "--out", out], capture_output=True, check=False)
        if reader == "design":
            return [re.sub(rb"\n *", b"", (out / "design.json").read_bytes())]
        return [out.read_bytes(), workbook_parts(out)]


def seeds(reader: str, program: Path) -> list[bytes]:
    if reader in ("xlsx", "design"):
        names = ("towns", "towns-coherent", "../../write/standing")
        written = [s for name in names for s in written_seeds(reader, program, name)]
        workbooks = sorted(SAMPLES.rglob("*.xlsx")) if reader == "xlsx" else []
        return written + [workbook_parts(path) for path in workbooks]
    tables = samples("towns/links.csv", "towns/nodes.csv", "towns/demands.csv", "towns/huts.csv")
    coherent = samples(*(f"towns-coherent/{name}.csv" for name in ("links", "demands", "huts")))
    matrix = "Gb/s;Aby;Bø;Dun\nAby;-;1.200,5;3\nBø;40;;2,5\nDun;0;7;x\n".encode()
    extras = [b"link,lat,lon\nL1,50.1 N,10.5\n", b"setting,value\nprices.modules[0].mux,9\n"]
    lists = samples("towns-lists/spans.csv", "towns-lists/sites.csv")
    forecast = b"id,from,to,Rate,2026,New 2027,Total Gb/s 2028\nV1,ASH,BRE,2x100G,2,3,900\n"
    paths = b"demand,path,route,regenerate_at,fibres,first_channels\nD1,1,L1,none,1,1\n"
    routed = [
        "id,from,to,km\nSouth,Aby,Bø,80\nL2,Bø,Cray & Dun,80\nL3,Aby,Cray & Dun,190\nL4,Aby,Bø,81\n".encode(),
        b"id,from,to,to_type\nNorth 1,Aby,Mill,ILA\nNorth 2,Mill,Cray & Dun,\n",
    ]
    return {
        "delimited": [
            b"\f".join(lists + samples("towns-lists/services.csv")),
            b"\f".join([*lists, forecast]),
            b"\f".join([*tables, *extras, paths]),
            b"\f".join(tables + extras),
            b"\f".join([*tables[:2], matrix]),
            b"\f".join(
                [coherent[0], tables[1], *coherent[1:], extras[0], b"setting,value\ncatalogue,coherent\n"]
            ),
            tables[0].decode().encode("utf-16"),
        ],
        "xls": samples("**/*.xls"),
        "gml": samples("**/*.gml"),
        "sndlib": samples("**/*.sndlib", "formats/sndlib-*/*.txt"),
        "xml": [*samples("**/*.xml", "**/*.graphml", "**/*.n2p"), together("formats/n2p-traffic*/*")],
        "kml": [
            *samples("**/*.kml"),
            b"doc.kml\n" + samples("valley.kml")[0],
            *(
                b"\f".join([*samples(routes), spans])
                for routes in ("valley.kml", "*.geojson")
                for spans in routed
            ),
            together("valley.kml", "valley.kml"),
        ],
        "json": [
            *samples("**/*json"),
            together("towns-gnpy.json", "towns-services.json"),
            together("formats/gnpy-route*/net.json", "formats/every-field/services.json"),
            together("formats/ofds-separate-files/sep/*"),
        ],
        "equipment": [
            *((ROOT / "examples" / name).read_bytes() for name in ("europe/equipment.toml", "coherent.toml")),
            *samples("towns-coherent/equipment.toml", "gnpy-library.json"),
        ],
    }[reader]


def run(reader: str, program: Path, seconds: int) -> bool:
    corpus = BUILD / "corpus" / reader
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds(reader, program)):
        (corpus / f"seed-{number}").write_bytes(seed)
    log = BUILD / f"{reader}.log"
    flags = ["-timeout=60", "-print_final_stats=1", f"-artifact_prefix={BUILD}/{reader}-"]
    cpu_seconds = 0.0
    log.write_text("")
    # libFuzzer counts the clock's seconds, which on a busy machine are worth less.
    while cpu_seconds < seconds:
        time_flag = f"-max_total_time={math.ceil(seconds - cpu_seconds)}"
        with log.open("a") as output:
            fuzzer = subprocess.Popen([BUILD / f"fuzz_{reader}", corpus, time_flag, *flags], stderr=output)
            _, status, usage = os.wait4(fuzzer.pid, 0)
        cpu_seconds += usage.ru_utime + usage.ru_stime
        if status != 0:
            print(f"{reader}: FAILED, see {log}", flush=True)
            return False
    runs = sum(map(int, re.findall(r"Done (\d+) runs", log.read_text(errors="replace"))))
    print(f"{reader}: {runs:,} runs in {cpu_seconds:.0f} s of CPU", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("readers", nargs="*", default=READERS, help=" ".join(READERS))
    parser.add_argument("--seconds", type=int, default=600, help="of CPU, for each reader")
    parser.add_argument("--jobs", type=int, default=2, help="readers at a time")
    parser.add_argument(
        "--program", type=Path, default=ROOT / "build/release/lightplan", help="writes some seeds"
    )
    options = parser.parse_args()
    settings = [
        "CMAKE_CXX_COMPILER=clang++-19",
        "CMAKE_BUILD_TYPE=None",
        "LIGHTPLAN_FUZZ=ON",
        "LIGHTPLAN_REPORT_PAGE=OFF",
    ]
    subprocess.run(["cmake", "-GNinja", "-S", ROOT, "-B", BUILD, *(f"-D{s}" for s in settings)], check=True)
    targets = [f"fuzz_{reader}" for reader in options.readers]
    subprocess.run(["ninja", "-C", BUILD, f"-j{options.jobs}", *targets], check=True)
    with ThreadPoolExecutor(options.jobs) as pool:
        passed = list(pool.map(lambda reader: run(reader, options.program, options.seconds), options.readers))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
