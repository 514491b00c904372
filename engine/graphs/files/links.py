"""What every neighbour file comes down to: ids, and who lists whom."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from engine.errors import InputError
from engine.formats.ids import match_ids, repeated
from engine.formats.remarks import counted, quoted, remark, shown
from engine.graphs.graph import Graph
from engine.graphs.sparse import check_size, from_arcs, from_pairs, one_way_arcs


@dataclass(frozen=True)
class Links:
    """`either_way` marks a format in which listing each pair only once is normal."""

    ids: Sequence[str]
    arcs: Sequence[tuple[str, str]]
    either_way: bool = False

    def graph(self, source: str, *, symmetrize: bool) -> Graph:
        n = len(self.ids)
        check_size(source, sites=n, edges=len(self.arcs) // 2)
        position = self._positions(source)
        sources, targets = ([position[arc[end]] for arc in self.arcs] for end in (0, 1))
        if loops := [self.ids[i] for i, j in zip(sources, targets, strict=True) if i == j]:
            remark(f"{source}: a site is not its own neighbour; ignored that for {quoted(loops)}.")
        directed = from_arcs(n, sources, targets)
        one_way = one_way_arcs(directed)
        if one_way and not (self.either_way and len(one_way) == directed.nnz):
            share = f"{len(one_way):,} of its {directed.nnz:,} links"
            if not symmetrize:
                first, second = (shown(self.ids[index]) for index in one_way[0])
                raise InputError(
                    f"{source} is not symmetric: {first} lists {second} as a neighbour, but "
                    f"{second} does not list {first} (one way only: {share}). Correct the file, "
                    "or use --symmetrize to join every pair that is listed either way."
                )
            remark(f"{source}: added the way back to {share}.")
        return Graph._trusted(from_pairs(n, sources, targets), _ids=tuple(self.ids))

    def _positions(self, source: str) -> dict[str, int]:
        position = {site: index for index, site in enumerate(self.ids)}
        if len(position) < len(self.ids):
            raise InputError(
                f"{source} has more than one entry for {quoted(repeated(self.ids))}. "
                "Give each site an id of its own."
            )
        if "" in position:
            raise InputError(f"{source} has a site with an empty id. Give it a name.")
        strangers = list(dict.fromkeys(s for arc in self.arcs for s in arc if s not in position))
        matches = match_ids(self.ids, strangers, source) if strangers else []
        position |= {strangers[m]: index for index, m in enumerate(matches) if m is not None}
        if unknown := [site for site in strangers if site not in position]:
            raise InputError(
                f"{source} lists {counted(len(unknown), 'neighbour')} with no entry as a site: "
                f"{quoted(unknown)}. Correct the id, or add the site."
            )
        return position


def whole_number(word: str) -> int | None:
    return int(word) if re.fullmatch(r"[0-9]{1,18}", word) else None


def in_natural_order(ids: Iterable[str]) -> list[str]:
    """Distinct ids: by value if all are numbers, and otherwise in order of first mention."""
    distinct = list(dict.fromkeys(ids))
    return distinct if None in map(whole_number, distinct) else sorted(distinct, key=int)


def note_ignored_weights(source: str) -> None:
    remark(f"{source}: its weights or distances are not used. Each pair is an ordinary edge.")
