"""The columns that may hold each series, going by their headers."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from wabah.cases.stage6_columns.evidence import Evidence
from wabah.cases.vocabulary.headers import IN_CARE, INFECTED, Meaning, diseases_in
from wabah.messages import Message
from wabah.tables.series import ACTIVE, CASES, TOTALS

Candidates = dict[int, Meaning]
ILL_NOW = (ACTIVE, IN_CARE, INFECTED)
_ROLES = (*TOTALS, *ILL_NOW, "population")


def candidates_by_role(
    evidence: Evidence, given: dict[str, int], taken: Collection[int], notes: list[Message]
) -> dict[str, Candidates]:
    meanings = _recognised(evidence, {*taken, *given.values()}, notes)
    meanings = _of_one_disease(meanings, given, evidence.grid.headers)
    named = [evidence.grid.meanings[at] for at in given.values() if at in evidence.grid.meanings]
    meanings = _of_one_place(meanings, named, bool(given))
    place = {meaning.qualifier for meaning in named}
    by_role = {}
    for role in _ROLES:
        found = {at: meaning for at, meaning in meanings.items() if meaning.role == role}
        sure = {at: meaning for at, meaning in found.items() if meaning.sure}
        sure = {at: m for at, m in found.items() if m.qualifier and m.qualifier in place} or sure
        # Headers with unknown words count only alone: several are parts of a whole, or regions.
        alone = len({meaning.kind for meaning in found.values()}) == len(found)
        by_role[role] = found if alone and not sure and role not in given else sure
    return by_role


def _recognised(evidence: Evidence, taken: Collection[int], notes: list[Message]) -> Candidates:
    meanings = {}
    for at, meaning in evidence.grid.meanings.items():
        if at not in taken and meaning.role in _ROLES:
            if evidence.has_numbers(at):
                meanings[at] = meaning
            elif meaning.sure:
                notes.append(Message("cases.no_numbers", header=evidence.grid.headers[at]))
    # Without an I beside it, or as a fraction beside whole numbers, R is the reproduction number.
    fractions = {
        at for at, m in meanings.items() if m.letter and (evidence.values(at) % 1 > 0).any()
    }
    if infected := {at for at, meaning in meanings.items() if meaning.role == INFECTED}:
        rates = {
            at
            for at in fractions
            if not infected & fractions and np.nanmax(evidence.values(at)) < 20
        }
        return {at: meaning for at, meaning in meanings.items() if at not in rates}
    return {at: m for at, m in meanings.items() if not m.letter or m.role == "population"}


def _of_one_disease(meanings: Candidates, given: dict[str, int], headers: list[str]) -> Candidates:
    """Without the columns of other diseases than that of the cases."""
    cases = [at for at, meaning in meanings.items() if meaning.role == CASES]
    own = diseases_in(" ".join(headers[at] for at in given.values() or cases))
    diseases = {at: diseases_in(headers[at]) for at in meanings}
    return {at: m for at, m in meanings.items() if not own or own & (diseases[at] or own)}


def _of_one_place(meanings: Candidates, named: list[Meaning], is_given: bool) -> Candidates:
    """Where a series stands once for each of several places, the others' columns are left out."""
    every = [*named, *meanings.values()]
    places = {
        one.qualifier
        for one in every
        for other in every
        if (one.role, one.kind) == (other.role, other.kind) and one.qualifier != other.qualifier
    }
    stated = {m.qualifier for m in every if m.names_place}
    if stated and len({m.qualifier for m in every} - {frozenset()}) > 1:
        places |= stated
    places.discard(frozenset())
    if not places:
        return meanings
    cases = [m for m in every if m.role == CASES]
    if named or is_given or any(not m.qualifier for m in cases):
        own = {meaning.qualifier for meaning in named}
    elif len({m.qualifier for m in cases}) > 1:
        # None has a better claim for being understood: "Kasus Kota" beside "Kasus Luar Kota".
        rivals = {at: replace(m, sure=False) for at, m in meanings.items() if m.role == CASES}
        return meanings if all(m.sure for m in cases) else rivals
    else:
        own = {m.qualifier for m in cases}
    return {at: m for at, m in meanings.items() if m.qualifier not in places - own}
