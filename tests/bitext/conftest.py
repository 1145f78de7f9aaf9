import random

import pytest

LATIN = "abdefghiklmnoprstuv"
CYRILLIC = "абвгдежзиклмнопрсту"


def _translated(count, seed=1, *, alphabet=LATIN, numbers=True):
    """Sentence pairs in two made-up languages that share no words, only perhaps numbers."""
    chance = random.Random(seed)

    def vocabulary(letters):
        return ["".join(chance.choices(letters, k=chance.randint(5, 9))) for _ in range(400)]

    words = list(zip(vocabulary(LATIN), vocabulary(alphabet), strict=True))
    weights = [1 / (rank + 3) for rank in range(len(words))]
    pairs = []
    for _ in range(count):
        chosen = chance.choices(words, weights, k=chance.randint(4, 14))
        if numbers and chance.random() < 0.4:
            chosen.insert(2, (str(chance.randrange(100, 9999)),) * 2)
        sides = zip(*chosen, strict=True)
        pairs.append(tuple(" ".join(side).capitalize() + "." for side in sides))
    return pairs


@pytest.fixture
def translated():
    return _translated


@pytest.fixture
def unrelated_script():
    return lambda count: _translated(count, alphabet=CYRILLIC, numbers=False)


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def written(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return name

    return written
