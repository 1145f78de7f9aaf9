"""The transducers of a pack: compiled from lexc, or brought ready-made."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import NamedTuple

from ambitok.analyser.analyser import Layer
from ambitok.analyser.network import Network, read_att
from ambitok.analyser.optimized import HFST_MAGIC, OptimizedTables, is_optimized
from ambitok.analyser.survey import Survey, survey
from ambitok.analyser.vocabulary import Vocabulary
from ambitok.errors import AmbitokError
from ambitok.files.reader import read_text
from ambitok.files.source import Listener, read_bytes
from ambitok.packs import cache

OPTIMIZED, ATT = "hfstol", "att"
_SURVEY_FORMAT = "10"


class Machine(NamedTuple):
    """A transducer in a form that needs no HFST to run."""

    name: str
    kind: str
    data: bytes

    def network(self) -> Network:
        if self.kind == ATT:
            return read_att(self.data.decode(errors="replace"), self.name)
        return OptimizedTables(self.data, self.name)

    @property
    def survey_entry(self) -> str:
        return cache.entry_name("survey", _SURVEY_FORMAT, self.data)

    def layer(self) -> Layer:
        network = self.network()
        stored = cache.fetch(self.survey_entry)
        if stored is None:
            stored = json.dumps(survey(network)).encode()
            cache.store(self.survey_entry, stored)
        *facts, words = json.loads(stored)
        return Layer(network, Survey._make([*facts, words and Vocabulary(*words)]))


def lexicon_entry(sources: Mapping[str, str], alphabet: str) -> str:
    # Line ends are left out, so that a checkout on Windows finds what the wheel has compiled.
    return cache.entry_name(
        OPTIMIZED, alphabet, *(text.replace("\r\n", "\n") for text in sources.values())
    )


def compiled_lexicon(sources: Mapping[str, str], alphabet: str) -> Machine:
    entry = lexicon_entry(sources, alphabet)
    data = cache.fetch(entry)
    if data is None:
        from ambitok.analyser.compiler import compile_lexc
        from ambitok.analyser.lexc import Lexc

        data = compile_lexc(Lexc(sources), alphabet)
        cache.store(entry, data)
    return Machine("lexicon", OPTIMIZED, data)


def ready_made(path: str) -> Machine:
    """An analyser in `.hfst`, `.hfstol` or AT&T text, compressed or not."""
    data = b"".join(read_bytes(path, Listener()))
    if not data.startswith(HFST_MAGIC) and not path.endswith(OPTIMIZED):
        return Machine(path, ATT, read_text(path).encode())
    if is_optimized(data):
        return Machine(path, OPTIMIZED, data)
    entry = cache.entry_name(OPTIMIZED, data)
    converted = cache.fetch(entry)
    if converted is None:
        from ambitok.analyser.hfst_tools import binary_to_optimized

        try:
            converted = binary_to_optimized(data)
        except AmbitokError as error:
            raise AmbitokError(f"{path}: cannot convert this analyser: {error}") from None
        cache.store(entry, converted)
    return Machine(path, OPTIMIZED, converted)
