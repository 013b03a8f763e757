from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ._errors import InputError

Row: TypeAlias = dict[str, Any]


def _find(rows: list[Row], heading: str, name: object, kind: str) -> Row:
    for row in rows:
        if heading in row and str(row[heading]) == str(name):
            return row
    raise InputError(f'no {kind} is named "{name}"')


@dataclass
class Tables:
    """A problem as plain data that may be changed. Nothing is checked until `build`.

    A row maps the headings of the input's tables to values. `build` also takes a DataFrame for a table.
    `equipment` maps paths such as `prices.terminal` to values, or has the shape of the equipment file.
    """

    name: str = "network"
    nodes: list[Row] = field(default_factory=list)
    links: list[Row] = field(default_factory=list)
    huts: list[Row] = field(default_factory=list)
    demands: list[Row] = field(default_factory=list)
    routes: list[Row] = field(default_factory=list)
    equipment: dict[str, Any] = field(default_factory=dict)
    paths: list[Row] = field(default_factory=list)

    def node(self, name: object) -> Row:
        return _find(self.nodes, "name", name, "node")

    def link(self, id: object) -> Row:
        return _find(self.links, "id", id, "link")

    def demand(self, id: object) -> Row:
        return _find(self.demands, "id", id, "demand")

    def remove_node(self, name: object) -> None:
        """With its links. Its demands stay, so that `build` names them and none is lost unseen."""

        def ends_there(link: Row) -> bool:
            return str(name) in (str(link.get("from")), str(link.get("to")))

        if self.nodes or not any(map(ends_there, self.links)):
            self.nodes.remove(self.node(name))
        self._remove_links(ends_there)

    def remove_link(self, id: object) -> None:
        """With its huts and its route."""
        gone = self.link(id)
        self._remove_links(lambda link: link is gone)

    def remove_demand(self, id: object) -> None:
        """With its paths."""
        self.demands.remove(self.demand(id))
        self.paths = [path for path in self.paths if str(path.get("demand")) != str(id)]

    def _remove_links(self, goes: Callable[[Row], bool]) -> None:
        ids = {str(link["id"]) for link in self.links if goes(link) and "id" in link}
        self.links = [link for link in self.links if not goes(link)]
        self.huts = [hut for hut in self.huts if str(hut.get("link")) not in ids]
        self.routes = [point for point in self.routes if str(point.get("link")) not in ids]
