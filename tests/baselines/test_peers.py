import pytest

from ambitok.baselines import peers
from ambitok.baselines.peers import PEERS, installed_peers, load_peer
from ambitok.errors import AmbitokError, UsageError


@pytest.mark.parametrize("name", PEERS)
def test_a_peer_splits_and_keeps_the_characters(name):
    if name not in installed_peers():
        pytest.skip(f"{name} is optional, and not installed")
    peer = load_peer(name, "eng")
    text = "We don't sell well-known R&D tools. They went home."
    assert [sentence.split()[0] for sentence in peer.split(text)] == ["We", "They"]
    if peer.tokenize:
        first, second = peer.tokenize(text)
        assert "".join(first + second) == text.replace(" ", "")
        assert second == ["They", "went", "home", "."]


@pytest.mark.parametrize(
    ("code", "expected"), [("deu", "de"), ("nob", "da"), ("myv", "ru"), ("fr", "fr"), ("xyz", "en")]
)
def test_a_peer_gets_the_nearest_language_that_it_knows(code, expected):
    assert load_peer("pysbd", code).language == expected


def test_a_misspelt_peer():
    with pytest.raises(UsageError, match="Did you mean pysbd"):
        load_peer("pysdb", "eng")


def test_a_peer_that_is_not_installed(monkeypatch):
    monkeypatch.setattr(peers, "_installed", lambda package: False)
    with pytest.raises(AmbitokError, match="pip install sentence-splitter sacremoses"):
        load_peer("sentence-splitter", "eng")
