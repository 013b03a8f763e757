import re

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
