"""Words as people mistype them: signs that only look alike, and the word that was probably meant."""

import re
import unicodedata
from collections.abc import Collection, Sequence

NEAR = 0.8  # difflib's likeness of two words that differ by a slip of the keys
MOST_COMPARED = 2000

_CYRILLIC, _GREEK = "АВЕКМНОРСТУХІЈЅаекорсухіјѕ", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧκο"
_AS_CYRILLIC, _AS_GREEK = "ABEKMHOPCTYXIJSaekopcyxijs", "ABEZHIKMNOPTYXko"
TO_LATIN = str.maketrans(_CYRILLIC + _GREEK, _AS_CYRILLIC + _AS_GREEK)
TO_CYRILLIC = str.maketrans(_AS_CYRILLIC, _CYRILLIC)

_WIDE = re.compile("[\uff01-\uff5e\u3380-\u33df℃℉\u212a]")  # full-width forms, and units that are one character
_QUOTED = re.compile("[“”„‘’‚«»「](.*)[“”‘’«»」]", re.S)


def as_typed(text: str) -> str:
    """The text as a plain keyboard gives it: no full-width characters, and no curly quotation marks around it."""
    text = text.strip()
    if text.isascii():
        return text
    text = _WIDE.sub(lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    return quoted[1].strip() if (quoted := _QUOTED.fullmatch(text)) else text


def folded(word: object) -> object:
    """A key or a keyword, in the form in which it is looked up."""
    return as_typed(word).lower() if isinstance(word, str) else word


def kind_name(word: object) -> str:
    return str(folded(word)).replace("_", "-")


def hint(received: str, allowed: Sequence[str]) -> str:
    """`did you mean ...?`, or nothing. A word that is only somewhat alike may mean something else, and is not given."""
    received, allowed = as_typed(received[:200]), allowed[:MOST_COMPARED]
    if twin := look_alike(received, allowed):
        return twin
    typed = _words(received)
    same = [name for name in allowed if "".join(_words(name)) == "".join(typed)]
    meant = same or [name for name in allowed if _is_slip(typed, _words(name))]
    return f"did you mean '{meant[0]}'?" if len(meant) == 1 else ""


def look_alike(received: str, allowed: Collection[str]) -> str:
    """A hint that names the letter, if a word differs from an allowed one only by letters of another alphabet."""
    latin = received.translate(TO_LATIN)
    spellings = (latin, latin.lower(), latin.upper(), latin.title(), received.translate(TO_CYRILLIC))
    twin = next((name for name in spellings if name in allowed), received)
    for ours, theirs in zip(received, twin, strict=False):
        if ours.lower() != theirs.lower():
            script, other = (unicodedata.name(letter, "other").split()[0].title() for letter in (ours, theirs))
            return f"its {ours} is a {script} letter, not the {other} {theirs}: did you mean '{twin}'?"
    return ""


def _words(name: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", name.casefold())


def _is_slip(typed: Sequence[str], words: Sequence[str]) -> bool:
    """Whether one word is mistyped and the others are right, or a closing number is left off, as in sumbak-1959."""
    if len(words) == len(typed) + 1 and words[-1].isdigit():
        return bool(typed) and typed == words[:-1]
    differing = [(one, other) for one, other in zip(typed, words, strict=False) if one != other]
    return len(typed) == len(words) and len(differing) == 1 and _is_mistyped(*differing[0])


def _is_mistyped(typed: str, word: str) -> bool:
    """In a symbol or a number every character tells: Nx is not Ns, nor kp kip. Nor is height a slip for weight."""
    from difflib import SequenceMatcher

    if min(len(typed), len(word)) < 3 or word.isdigit() or typed[0] != word[0]:
        return False
    swapped, cut_short = sorted(typed) == sorted(word), len(typed) >= 4 and word.startswith(typed)
    return swapped or cut_short or SequenceMatcher(None, typed, word).ratio() >= NEAR
