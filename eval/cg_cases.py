"""Seeded grammars and streams, for comparing the rule engine with vislcg3 and cg-mwesplit.

The vocabulary is tiny so that rules often fire and often meet. Each grammar draws on a random
choice of `FEATURES`, so that a feature turns up both alone and among others.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from random import Random

LOCAL_FEATURES = ("operators", "patterns", "parts", "scans", "templates", "letters", "sections")
FEATURES = (
    *LOCAL_FEATURES,
    *("edits", "mappings", "flags", "windows", "unification", "captures", "numbers", "rare"),
)

TAGS = ("N", "V", "A", "Sg", "Pl", "<x>")
LEMMAS = ("a", "b", "Áb", "a b")
FORMS = ("a", "b", "Áb", "ab", ",", ".")
MAPPINGS = ("@S", "@O", "@P")
PATTERNS = (
    *('"a.*"r', '"<[ab]+>"r', '"<\\\\p{Lu}.*>"r', '"áB"i', '"<áb>"i', '"á."ri', "/^[SP]/r"),
    *('".*"r', '"<.*>"r', "<.*>r", "<[xy]>r", "/sg/i", '"a|b"r'),
)
NUMBERS = ("<W>1>", "<W<2>", "<W=MIN>", "<W=MAX>", "<W:2>", "<W>=1.5>", "<W!=0>", "<W<MAX>")
CAPTURES = ('"(.).*"r', '"<(.*)>"r', '"<(.)(.)>"r', "<\\(x|y\\)>r", '"([ab])"r')
VARIABLES = ("<$1>v", "<%U$1>v", "VSTR:t$1", "<%u$1-$2>v", "<%L$1>v")
TEXTS = (": ", ":\\n", "", "  ", "<p>", "# note", ":\\n\\n", ';\t"a" N')


class Generator:
    def __init__(self, seed: int | str, features: Collection[str] = FEATURES) -> None:
        self._random = Random(seed)
        share = self._random.choice((0.2, 0.4, 0.7))
        self._features = {name for name in sorted(features) if self._random.random() < share}
        self._sets: list[str] = []
        self._templates: list[str] = []

    def grammar(self) -> str:
        lines = ['DELIMITERS = "<.>" ;']
        if self._on("windows", 0.5):
            lines.append('SOFT-DELIMITERS = "<,>" ;')
        if self._on("rare", 0.2):
            lines.append(self._pick("MAPPING-PREFIX = S ;", "REOPEN-MAPPINGS = @S ;"))
        lines += ["LIST Number = Sg Pl ;", "LIST Noun = N (A Sg) ;", "LIST Verb = V (A Pl) ;"]
        lines += ["SET Class = Noun OR Verb ;", 'LIST Lemma = ".*"r ;', "LIST New = P Q (R T) ;"]
        lines += [self._definition() for _ in range(self._random.randint(1, 4))]
        lines += [self._template() for _ in range(2) if self._on("templates", 0.7)]
        lines += ["SECTION"] if self._chance(0.8) else []
        for _ in range(self._random.randint(1, 9)):
            if self._on("sections", 0.3):
                lines.append(self._pick("SECTION", "section", "BEFORE-SECTIONS", "AFTER-SECTIONS"))
            lines.append(self._rule())
        return "\n".join(lines) + "\n"

    def limits(self) -> tuple[int, int]:
        if self._on("windows", 0.4):
            return self._random.randint(2, 5), self._random.randint(4, 8)
        return 300, 500

    def stream(self) -> str:
        lines = ["<text>"] if self._chance(0.1) else []
        for _ in range(self._random.randint(1, 20 if "windows" in self._features else 9)):
            form = "." if self._on("windows", 0.15) else self._pick(*FORMS)
            lines.append(f'"<{form}>"' + (f" {self._pick(*TAGS)}" if self._on("rare", 0.1) else ""))
            for _ in range(0 if self._on("rare", 0.05) else self._pick(1, 1, 2, 2, 3, 4)):
                depth = self._pick(1, 1, 2, 2, 3) if "parts" in self._features else 1
                lines += ["\t" * level + self._reading() for level in range(1, depth + 1)]
            lines += [self._pick(*TEXTS)] if self._chance(0.2) else []
        return "\n".join(lines) + "\n"

    def multiword_stream(self) -> str:
        """Cohorts as hfst-tokenise writes them, with word forms among the tags."""
        lines = []
        for _ in range(self._random.randint(1, 6)):
            forms = [self._pick("a", "b ", "17", ".", "c  ", "ab") for _ in range(3)]
            lines.append('"<ab>"' + (" <x>" if self._chance(0.1) else ""))
            for _ in range(self._pick(0, 1, 1, 1, 2, 3)):
                for level, form in enumerate(forms[: self._pick(1, 2, 2, 3)], 1):
                    form = "z" if self._chance(0.05) else form
                    tags = [f'"<{form}>"'] if self._chance(0.9 if level == 1 else 0.7) else []
                    tags += [f'"{form.strip()}"S'] if self._chance(0.2) else []
                    lines.append("\t" * level + " ".join([self._reading(), *tags]))
            lines += [self._pick(*TEXTS)] if self._chance(0.5) else []
        return "\n".join(lines) + "\n"

    def _reading(self) -> str:
        tags = self._random.sample(TAGS, self._pick(1, 2, 2, 3))
        if self._on("mappings", 0.2):
            tags += self._random.sample(MAPPINGS, self._pick(1, 1, 2))
        if self._on("numbers", 0.7):
            tags.append(self._pick("<W:0.0>", "<W:1.5>", "<W:2>", "<W:2.0>", "<W>1>"))
        return " ".join([f'"{self._pick(*LEMMAS)}"', *tags])

    def _tag(self) -> str:
        for feature, tags in (("patterns", PATTERNS), ("numbers", NUMBERS), ("mappings", MAPPINGS)):
            if self._on(feature, 0.15):
                return self._pick(*tags)
        if self._on("edits", 0.1):
            return self._pick("P", "Q", '"c"')
        if self._chance(0.2):
            words = (f'"{self._pick(*LEMMAS)}"', f'"<{self._pick(*FORMS)}>"')
            return self._pick(*words, *words, ">>>", "<<<")
        return self._pick(*TAGS)

    def _combination(self) -> str:
        return "(" + " ".join(self._tag() for _ in range(self._pick(1, 1, 1, 1, 2))) + ")"

    def _definition(self) -> str:
        name = f"S{len(self._sets)}"
        entries = [self._pick(self._tag(), self._combination()) for _ in range(self._pick(1, 2, 3))]
        entries += ["^" + self._pick(*TAGS)] if self._on("operators", 0.2) else []
        line = f"LIST {name} = {' '.join(entries)} ;"
        if self._on("operators", 0.5):
            line = f"SET {name} = {self._expression()} ;"
        elif self._on("operators", 0.2):
            operator = self._pick("\\", "∩", "∆")
            line = f"LIST {name}a = N V (A Sg) ;\nSET {name} = {name}a {operator} Noun ;"
        self._sets.append(name)
        return line

    def _operand(self) -> str:
        if self._on("unification", 0.3):
            return self._pick("$$Number", "$$Number", "$$Noun", "&&Class", "$$Class", "$$Lemma")
        if self._on("captures", 0.25):
            return "(" + self._pick(*CAPTURES, *CAPTURES, "<$1>v", '"$1"v') + ")"
        if self._on("rare", 0.05):
            return self._pick("_TARGET_", "_MARK_", "_SAME_BASIC_", "_S_DELIMITERS_", "(META:/p/r)")
        if self._chance(0.35):
            return self._pick("Number", "Noun", "Class", "(*)", *self._sets, *self._sets)
        return self._combination()

    def _expression(self) -> str:
        words = [self._operand()]
        while self._on("operators", 0.35) or self._on("unification", 0.1):
            words += [self._pick("OR", "or", "|", "+", "-", "-", "^"), self._operand()]
        return " ".join(words)

    def _position(self) -> tuple[str, bool]:
        offset = str(self._pick(-2, -1, -1, 0, 0, 1, 1, 2))
        stars = self._pick("*", "*", "**") if self._on("scans", 0.5) else ""
        letters = "C" if self._chance(0.2) else ""
        if self._on("windows", 0.5):
            letters += self._pick("W", "W", "<", ">", "@", "@<", "@>")
        if self._on("letters", 0.3):
            # vislcg3 reads past the end of a window when S meets window spanning.
            letters += self._pick("O", "O", "o", "X", "x", "o" if letters.strip("C") else "S")
        if self._on("flags", 0.2):
            letters += self._pick("D", "d", "I", "T", "t", "t")
        text = self._pick(stars + offset + letters, offset + stars + letters)
        if self._on("parts", 0.4):
            text += "/" + self._part()
        return text, bool(stars)

    def _part(self) -> str:
        return self._pick("0", "1", "1", "2", "-1", "-2", "*", "*")

    def _test(self, depth: int = 0) -> str:
        words = ["NEGATE"] if self._chance(0.15) else []
        position, scans = self._position()
        if depth < 2 and self._on("templates", 0.15):
            words.append(" OR ".join(f"({self._test(depth + 1)})" for _ in range(2)))
        elif self._templates and self._chance(0.3):
            words += [position] if self._chance(0.4) else []
            words.append("T:" + self._pick(*self._templates))
        else:
            words += [self._pick("ALL")] if self._on("rare", 0.05) else []
            words += ["NOT"] if self._chance(0.2) else []
            words += [position, self._expression()]
            for keyword, share in (("CBARRIER", 0.2), ("BARRIER", 0.4)):
                words += [keyword, self._expression()] if scans and self._chance(share) else []
        if depth < 3 and self._chance(0.3):
            words += [self._pick("LINK", "link"), self._test(depth + 1)]
        return " ".join(words)

    def _template(self) -> str:
        body = f"[{self._operand()}, {self._operand()}]" if self._chance(0.2) else self._test(1)
        self._templates.append(f"t{len(self._templates)}")
        return f"TEMPLATE {self._templates[-1]} = {body} ;"

    def _new_tags(self, *first: str) -> str:
        if not first and self._chance(0.1):
            return self._pick("New", "$$Number" if "unification" in self._features else "New")
        pool: Sequence[str] = ("P", "Q", *TAGS)
        tags = [*first, *self._random.sample(pool, self._pick(1, 1, 2))]
        if self._on("mappings", 0.6):
            tags += self._random.sample(MAPPINGS, self._pick(1, 1, 2))
        if self._on("captures", 0.6):
            tags.append(self._pick(*VARIABLES))
        if self._on("unification", 0.15):
            tags.append("<{$$Number}>v")
        return f"({' '.join(tags)})"

    def _edit(self) -> tuple[str, list[str]]:
        operation = self._pick("ADD", "ADD", "MAP", "REPLACE", "SUBSTITUTE", "SUBSTITUTE", "APPEND")
        if self._on("rare", 0.3):
            operation = self._pick("COPY", "COPY", "UNMAP", "PROTECT", "UNPROTECT")
        if operation == "APPEND":
            return operation, [self._new_tags('"c"')]
        if operation == "SUBSTITUTE":
            lemmas = [f'("{self._pick(*LEMMAS)}")', self._new_tags('"c"')]
            others = [self._combination(), self._pick(self._new_tags(), self._new_tags(), "(*)")]
            dropped = " ".join(self._random.sample(TAGS, self._pick(1, 1, 2)))
            return operation, self._pick(
                lemmas, [f"({dropped})", others[1]], [f"({dropped})", others[1]]
            )
        lists = [self._new_tags()] if operation in ("ADD", "MAP", "REPLACE", "COPY") else []
        if operation == "COPY" and self._chance(0.4):
            lists += ["EXCEPT", f"({self._pick(*TAGS)})"]
        if operation in ("ADD", "MAP", "COPY") and self._on("rare", 0.3):
            lists += [self._pick("BEFORE", "AFTER"), f"({self._pick(*TAGS)})"]
        return operation, lists

    def _rule(self) -> str:
        operation, lists = self._pick("SELECT", "REMOVE", "REMOVE", "select", "IFF"), []
        if self._on("edits", 0.5) or self._on("captures", 0.3) or self._on("mappings", 0.3):
            operation, lists = self._edit()
        elif self._on("windows", 0.1):
            operation = "DELIMIT"
        words = [f'"<{self._pick(*FORMS)}>"'] if self._chance(0.08) else []
        words.append(operation + self._pick("", "", ":name"))
        if self._on("parts", 0.4):
            words.append("SUB:" + self._part().replace("*", "1" if lists else "*"))
        if self._on("flags", 0.5):
            flags = ["UNSAFE", "SAFE", "NOITERATE", "KEEPORDER", "REMEMBERX", "LOOKDELETED"]
            flags += [] if lists else ["DELAYED", "IGNORED", "LOOKDELAYED", "UNMAPLAST", "REPEAT"]
            words.append(self._pick(*flags))
        words += [*lists, self._pick("", "", "TARGET"), self._expression(), self._pick("", "IF")]
        words += [f"({self._test()})" for _ in range(self._pick(0, 1, 1, 1, 2, 2, 3))]
        return " ".join(filter(None, words)) + " ;"

    def _pick(self, *options):
        return self._random.choice(options)

    def _chance(self, share: float) -> bool:
        return self._random.random() < share

    def _on(self, feature: str, share: float) -> bool:
        return feature in self._features and self._chance(share)


class ProductionSize:
    """A grammar of the size and style of a real tokenisation grammar, and streams for it."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed)
        self._common = ["N", "V", "A", "Adv", "Num", "Sg", "Pl", "Nom", "Gen", "ABBR", "Err/Cmp"]
        self._tags = [*self._common, *(f"Sem/Class{number}" for number in range(1190))]
        self._lemmas = [f"sátni{number}" for number in range(600)]

    def grammar(self) -> str:
        pick, sample = self._random.choice, self._random.sample
        lines = ['DELIMITERS = "<.>" "<!>" "<¶>" ;', 'SOFT-DELIMITERS = "<,>" ;', "SETS"]
        lines += [f"LIST {tag} = {tag} ;" for tag in self._tags]
        lines += ["LIST Case = Nom Gen ;"]
        for number in range(150):
            lemmas = " ".join(f'"{lemma}"' for lemma in sample(self._lemmas, 25))
            lines.append(f"LIST Words{number} = {lemmas} ({' '.join(sample(self._common, 2))}) ;")
            classes = " OR ".join(sample(self._tags, 12))
            lines.append(f"SET Mixed{number} = Words{number} - {pick(self._common)} OR {classes} ;")
        lines.append("SECTION")
        for number in range(180):
            operation = pick(
                ["REMOVE:r", "REMOVE:r", "SELECT:r", "REMOVE:r SUB:1", "SELECT:r SUB:*"]
            )
            operation = f"ADD (<{number}>)" if number % 60 == 0 else operation
            tests = "".join(f"({self._test()})" for _ in range(pick([2, 3, 4])))
            lines.append(f"{operation} {self._set()} IF {tests};")
            lines += ["\t## Dás čuožžu ovdamearka, mii čájeha mo njuolggadus doaibmá."] * 9
        return "\n".join(lines) + "\n"

    def stream(self, cohorts: int) -> str:
        pick, lines = self._random.choice, []
        for _ in range(cohorts):
            lemma = "." if self._random.random() < 0.08 else pick(self._lemmas)
            lines.append(f'"<{pick([lemma, lemma.title()])}>"')
            for _ in range(pick([1, 1, 2, 3, 5])):
                for depth in range(1, pick([2, 2, 3])):
                    tags = [*self._random.sample(self._common, 3), pick(self._tags), "<W:0.0>"]
                    tags += pick([[], [], [f'"<{pick(self._lemmas)}>"'], [f'"{lemma}"S']])
                    lines.append("\t" * depth + " ".join([f'"{lemma}"', *tags]))
            lines.append(pick([": ", ": ", ":\\n"]))
        return "\n".join(lines) + "\n"

    def _set(self) -> str:
        pick = self._random.choice
        common, number = pick(self._common), self._random.randrange(150)
        rare = [f"Words{number}", '("<\\\\p{Lu}.*>"r)', "$$Case", f"(*) - {common}"]
        pair = f"({common} {pick(self._common)})"
        return pick([common, common, common, pair, f"Mixed{number}", pick(rare)])

    def _test(self) -> str:
        pick = self._random.choice
        position = pick(
            ["0", "0/0", "0/1", "0/1", "0/-1", "0/*", "0t", "1", "-1", "1C", "*O", "-1W"]
        )
        plain = f"{pick(['', '', '', 'NEGATE ', 'NOT '])}{position} {self._set()}"
        return pick(
            [
                *(plain, plain, plain, f"{plain} LINK 0/1 {self._set()}"),
                f"{pick(['*1', '*-1', '1*W'])} {self._set()} BARRIER {self._set()}",
                f"1*> (>>>) BARRIER (>>>) LINK 1 {self._set()}",
                f"-1*< (<<<) BARRIER (<<<) LINK 0 {self._set()}",
            ]
        )
