import re
from collections import Counter

import pytest

# What every reader builds on, the design file's too. The rest of `read` can take a design as its input.
READING_BASICS = ("read/text/", "read/checks/", "read/equipment/", "read/options.hpp")


def test_a_folder_includes_only_the_folders_before_it(root):
    layers = re.search(r"set\(LIGHTPLAN_LAYERS ([^)]*)\)", (root / "CMakeLists.txt").read_text())[1].split()
    layers.insert(layers.index("model") + 1, "reading basics")
    layers += ["api", "cli"]

    def depth(path):
        return layers.index("reading basics" if path.startswith(READING_BASICS) else path.split("/")[0])

    for source in (root / "src").rglob("*.?pp"):
        name = source.relative_to(root / "src").as_posix()
        for included in re.findall(r'#include "(?!lightplan/)(\w+/[^"]+)"', source.read_text()):
            assert depth(included) <= depth(name), f"{name} includes {included}"


@pytest.mark.parametrize("folder", ["src/cli", "python/native"])
def test_the_commands_and_the_binding_go_through_the_api(root, folder):
    sources = list((root / folder).rglob("*.?pp"))
    assert sources
    for source in sources:
        included = set(re.findall(r'#include "(\w+)/', source.read_text()))
        assert included <= {"lightplan", "api", "support", folder.removeprefix("src/")}, source.name
        assert "api/boundary.hpp" not in source.read_text(), f"{source.name} could reach the core's objects"


def test_no_two_headers_define_a_type_of_one_name(root):
    """The linker would silently take one's members for the other's."""
    headers = [path for path in (root / "src").rglob("*.hpp") if path.parts[-2] not in ("api", "cli")]
    names = [re.findall(r"^(?:struct|class) (\w+) [{:]", path.read_text(), re.MULTILINE) for path in headers]
    counts = Counter(name for found in names for name in found)
    assert "Ledger" in counts
    assert [name for name, count in counts.items() if count > 1] == []
