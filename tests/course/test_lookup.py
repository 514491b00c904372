from collections import Counter

import pytest

from chapters.catalogue import locate, places
from chapters.lookup.glossary import find_terms, terms
from chapters.lookup.references import read_reference
from chapters.lookup.words import words_of
from companion.display.findings import context_of
from exercises.search import search


def found(query):
    return [hit.place.id for hit in search(query)]


def test_every_term_is_whole_and_stands_once():
    for term in terms():
        assert locate(term.section, "section") and all(term.names[:3]) and term.meaning
        assert all(term in find_terms(name) for name in term.names[:3])
    counts = Counter(tuple(words_of(term.english)) for term in terms())
    assert not [name for name, count in counts.items() if count > 1]


@pytest.mark.parametrize("place", places("section"), ids=lambda place: place.id)
def test_a_section_is_found_by_its_title_and_by_each_number_that_it_covers(place):
    hits = [hit for hit in search(place.title) if hit.kind == "section"]
    assert place.id in [hit.place.id for hit in hits[:3]] and all(map(context_of, hits))
    assert place.section.covers
    for written in place.section.covers:
        assert read_reference(written) and place.id in found(written), written


@pytest.mark.parametrize(
    "query", ["Teorema 2.4.1", "theorem 2.4.1", "THM 2.4.1", "livro teorema 2.4.1"]
)
def test_a_number_is_found_in_any_language(query):
    assert found(query)[0] == "compatibility.arnold-press"


def test_a_number_that_is_not_listed_finds_the_section_around_it():
    assert found("book 4.3.9") == found("Book §4.3") != []


def test_case_accents_and_spelling_are_ignored():
    assert found("MATRIZ DE PRECISAO") == found("matriz de precisão") != []
    assert found("neighbors") == found("neighbours") != []
    assert set(found("ρ interval")) == set(found("rho interval")) != set()


def test_labs_and_exercises_are_searched_by_their_wording():
    kinds = {(hit.kind, hit.place.id) for hit in search("upside down")}
    assert ("exercise", "compatibility.recover-table") in kinds
    assert "compatibility.ising-field" in [h.place.id for h in search("Ising") if h.kind == "lab"]


@pytest.mark.parametrize("query", ["[/b]", "\\", "$", "((", "9" * 400, "§", "1.", "\x00"])
def test_any_query_gives_a_list(query, mrf):
    assert mrf("search", query, "--json").json["query"] == query


def test_the_commands(mrf):
    assert "gmrf.zeros" in mrf("search", "precision", "matrix").out
    assert (
        mrf("glossary", "matriz de precisión", "--json").json["terms"][0]["english"]
        == "precision matrix"
    )
    assert "Nothing matches" in mrf("search", "xylophone").out
    assert mrf("glossary", "xylophone").refused("mrf search")
