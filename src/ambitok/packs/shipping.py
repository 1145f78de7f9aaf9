"""The analysers of the shipped packs, compiled beforehand for machines that have no HFST."""

from __future__ import annotations

import gzip
import json
from collections.abc import Iterator
from typing import NamedTuple

from ambitok.analyser.determinise import determinise
from ambitok.packs import cache
from ambitok.packs.catalogue import languages
from ambitok.packs.loading import folders, lexc_sources, load_pack, merged_settings
from ambitok.packs.locations import COMPILED, LEXICONS
from ambitok.packs.machines import OPTIMIZED, Machine, lexicon_entry
from ambitok.packs.pack import AUTOMATON


class ShippedLexicon(NamedTuple):
    code: str
    sources: dict[str, str]
    alphabet: str

    def stored(self) -> dict[str, bytes] | None:
        """Its cache entries from `compiled/`, or None if it has changed since they were made."""
        entry = lexicon_entry(self.sources, self.alphabet)
        data = cache.unpacked(entry)
        if data is None:
            return None
        survey_entry = Machine(self.code, OPTIMIZED, data).survey_entry
        survey = cache.unpacked(survey_entry)
        return None if survey is None else {entry: data, survey_entry: survey}

    def compile(self) -> dict[str, bytes]:
        """Its cache entries, made anew: nothing that ships comes from somebody's cache."""
        from ambitok.analyser.compiler import compile_lexc
        from ambitok.analyser.lexc import Lexc
        from ambitok.analyser.survey import survey

        machine = Machine(self.code, OPTIMIZED, compile_lexc(Lexc(self.sources), self.alphabet))
        return {
            lexicon_entry(self.sources, self.alphabet): machine.data,
            machine.survey_entry: json.dumps(survey(machine.network())).encode(),
        }


def shipped_lexicons() -> Iterator[ShippedLexicon]:
    for language in languages():
        chain = folders(LEXICONS / language.code)
        alphabet = merged_settings(chain).get("alphabet", "")
        yield ShippedLexicon(language.code, lexc_sources(chain, alphabet), alphabet)


def stored_automata() -> dict[str, bytes]:
    """They only save time, so one that is behind its lexicon is no reason to stop a build."""
    names = (path.stem for path in COMPILED.glob(f"*.{AUTOMATON}{cache.PACKED}"))
    return {name: data for name in names if (data := cache.unpacked(name))}


def update_stored() -> Iterator[str]:
    """Bring a checkout's `compiled/` up to date. Yields the code of each pack it works on."""
    wanted: set[str] = set()
    for lexicon in shipped_lexicons():
        entries = lexicon.stored()
        is_changed = entries is None
        if entries is None:
            entries = lexicon.compile()
            for name, data in entries.items():
                _store(name, data)
        pack = load_pack(lexicon.code)
        name = pack.automaton_entry
        if cache.unpacked(name) is None:
            _store(name, determinise(pack.machines[0].network(), pack.analyser.named_lemmas))
            is_changed = True
        if is_changed:
            yield lexicon.code
        wanted.update([*entries, name])
    for path in COMPILED.glob(f"*{cache.PACKED}"):
        if path.stem not in wanted:
            path.unlink()


def _store(name: str, data: bytes) -> None:
    (COMPILED / f"{name}{cache.PACKED}").write_bytes(gzip.compress(data, mtime=0))
