"""The input never exists here, so a word about the output shows that it was checked first."""

import os

import pytest

# With the name that --out ends in, and a file that the command writes there if that is a folder.
WRITERS = {
    "design": ("design missing", "out", "design.json"),
    "convert": ("convert missing", "out", "huts.csv"),
    "workbook": ("convert missing", "out.xlsx", None),
    "demands": ("generate missing", "out.csv", None),
    "network": ("generate --nodes 5 --links 11", "out", "equipment.toml"),
    "gnpy": ("export missing --to gnpy", "out", "requests.json"),
    "csv": ("export missing --to csv", "out", None),
    "html": ("export missing --to html", "out", "report.html"),
}


@pytest.fixture
def refusal(lightplan, tmp_path):
    def run(command, out):
        before = sorted(tmp_path.rglob("*"))
        message = lightplan(*command.split(), "--out", out, status=2, cwd=tmp_path).stderr
        assert sorted(tmp_path.rglob("*")) == before
        return message

    return run


@pytest.mark.parametrize("writer", WRITERS)
def test_a_place_that_takes_no_files_is_refused_first(refusal, tmp_path, writer):
    command, name, _ = WRITERS[writer]
    (tmp_path / "file").touch()
    (tmp_path / "loop").symlink_to("loop")
    (tmp_path / name).symlink_to("gone")
    causes = {
        f"/proc/{name}": "no file can be made in /proc",
        f"file/below/{name}": "file is not a folder",
        f"loop/{name}": "symbolic links",
        name: "is a link to nothing",
        f"{name}/below/{name}": "is a link to nothing",
        f"new/{'x' * 300}{name}": "too long",
        f"{'deep/' * 1000}{name}": "too long",
    }
    for out, cause in causes.items():
        message = refusal(command, out)
        assert "cannot write" in message
        assert cause in message


@pytest.mark.parametrize("writer", [name for name in WRITERS if name != "csv"])
def test_a_folder_in_the_place_of_a_file_is_refused_first(refusal, tmp_path, writer):
    command, name, file = WRITERS[writer]
    (tmp_path / name / (file or "")).mkdir(parents=True)
    assert f"{file or name}: cannot write: it is a folder" in refusal(command, name)


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write there")
def test_a_read_only_folder_is_refused_first(refusal, tmp_path):
    (tmp_path / "locked").mkdir(mode=0o555)
    assert "Permission denied" in refusal("design missing", "locked/out")


@pytest.mark.parametrize("writer", WRITERS)
def test_the_check_leaves_nothing_behind(refusal, writer):
    command, name, _ = WRITERS[writer]
    assert "cannot write" not in refusal(command, f"new/{name}")


def test_the_longest_name_can_be_written(lightplan, root, tmp_path):
    file = tmp_path / ("x" * 250 + ".xlsx")
    lightplan("convert", root / "examples/iberia", "--out", file)
    assert list(tmp_path.iterdir()) == [file]
