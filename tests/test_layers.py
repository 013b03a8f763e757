import re


def test_a_folder_includes_only_the_folders_before_it(root):
    layers = re.search(r"set\(LIGHTPLAN_LAYERS ([^)]*)\)", (root / "CMakeLists.txt").read_text())[1].split()
    layers += [last for last in ("api", "cli") if last not in layers]
    for source in (root / "src").rglob("*.?pp"):
        layer = source.relative_to(root / "src").parts[0]
        included = set(re.findall(r'#include "(\w+)/', source.read_text())) - {"lightplan"}
        assert included <= set(layers[: layers.index(layer) + 1]), source
