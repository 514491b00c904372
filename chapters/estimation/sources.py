"""From the reader's words for some data to the arrays that a fit takes."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from chapters.site_data import SiteData, read_site_data
from engine.arrays import Floats
from engine.errors import InputError
from engine.estimation.options import Options
from engine.formats import read_table
from engine.formats.numbers import is_number
from engine.graphs import Graph


@dataclass(frozen=True, kw_only=True)
class Source:
    """Names of files and columns. `trials` may be a number instead."""

    data: str
    graph: str | None = None
    response: str | None = None
    covariates: Sequence[str] = ()
    id_column: str = "id"
    place: tuple[str | None, str | None] = (None, None)
    where: Sequence[str] = ()
    trials: str | None = None
    exposure: str | None = None
    coordinates: str | None = None

    def read(
        self, model: str, load: Callable[[str], Graph], options: Options
    ) -> tuple[SiteData, Options]:
        """The data, and the options with their columns filled in."""
        named = [name.casefold() for name in (self.response or "", *self.covariates)]
        if len(set(named)) < len(named):
            raise InputError(
                "A column is named twice among the response and covariates. Use it once."
            )
        axes = [name.strip() for name in self._coordinates(model).split(",") if name.strip()]
        counted = self.trials is not None and is_number(self.trials)
        extras = [name for name in (None if counted else self.trials, self.exposure, *axes) if name]
        others = {name.casefold(): name for name in extras if name.casefold() not in named}
        sites = self._sites(model, load, [*self.covariates, *others.values()])
        everything = {sites.name: sites.response, **sites.covariates}
        by_name = {name.casefold(): column for name, column in everything.items()}

        def column(name: str | None) -> Floats | None:
            return by_name[name.casefold()] if name else None

        return replace(
            sites, covariates={name: sites.covariates[name] for name in self.covariates}
        ), replace(
            options,
            trials=_whole(str(self.trials)) if counted else column(self.trials),
            exposure=column(self.exposure),
            coordinates=np.column_stack([by_name[a.casefold()] for a in axes]) if axes else None,
        )

    def _coordinates(self, model: str) -> str:
        """Krainski measures between the centres that us48 lists, not those of its outlines."""
        states = self.data.strip().lower() == "us48" and not os.path.lexists(self.data)
        return self.coordinates or ("lon,lat" if states and model == "exponential" else "")

    def _sites(self, model: str, load: Callable[[str], Graph], columns: list[str]) -> SiteData:
        needs_no_graph = model in ("independent", "exponential") and os.path.lexists(self.data)
        if needs_no_graph and self.response and not (self.graph or any(self.place)):
            if self.where:
                raise InputError(
                    "--where needs the sites' places: add --graph, or --row and --col."
                )
            table = read_table(self.data)
            response, *others = (
                table.numbers(c, allow_missing=True) for c in (self.response, *columns)
            )
            unjoined = Graph(csr_array((len(table), len(table))))
            return SiteData(
                unjoined, self.response, response, dict(zip(columns, others, strict=True))
            )
        return read_site_data(
            self.data,
            self.graph,
            load,
            response=self.response,
            covariates=columns,
            id_column=self.id_column,
            place=self.place,
            where=self.where,
        )


def _whole(text: str) -> int:
    if not text.strip().isdecimal():
        raise InputError(
            f"The number of trials cannot be {text}. Give a whole number, or a column."
        )
    return int(text)
