"""Time zones, as a cell, a heading or a title names them."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache, lru_cache
from zoneinfo import ZoneInfo, available_timezones

from forewarn.rules.market.values import from_wall_clock

#: The eastern market's clock.
NEM_TIME = timezone(timedelta(hours=10))

# Hours east, for the names that have one meaning. EST, CST and IST each have several, and CET is
# often written all summer.
_HOURS = {
    **dict.fromkeys(("utc", "gmt", "z", "zulu"), 0),
    **{"awst": 8, "acst": 9.5, "acdt": 10.5, "aest": 10, "aedt": 11, "nem time": 10},
    **{"nzst": 12, "nzdt": 13, "cest": 2, "eest": 3},
}
_HOME = ("local", "local time", "market", "market time")
_PERTH = re.compile(
    r"wst|(wa|perth|(australian )?western|west(ern)? australian?)( local| standard)?( time)?"
    r"|(w\. )?australia( standard)? time"
)
# What people name a clock after.
_PLACE = (
    r"(?:(?:australian|us|aus) )?(?:eastern|central|western|pacific|mountain|atlantic)"
    r"(?: europe(?:an)?| australian?| states)?|european|east(?:ern)? coast|british|greenwich"
    r"|sydney|melbourne|brisbane|adelaide|canberra|hobart|darwin|perth|nsw|new south wales"
    r"|vic|victorian?|qld|queensland|tas|tasmanian?|sa|wa|nt|(?:south|west) australian?"
    r"|nz|new zealand|auckland|wellington|uk|london|dublin|paris|berlin|brussels|madrid|rome"
    r"|singapore|hong kong|tokyo|japan|china|beijing|india|jakarta|manila|dubai"
    r"|new york|chicago|houston|texas|denver|los angeles|california|toronto|vancouver"
)
_KIND_OF_TIME = r"(?:local|standard|daylight|savings?|summer|winter|prevailing|mean|market)"
_IS_PLACE = re.compile(rf"(?:{_PLACE})(?: {_KIND_OF_TIME})*", re.IGNORECASE)
# "Times are local to Sydney" and "Time zone: Eastern", but not "times for Eastern Goldfields".
_PLACE_OF_TIMES = re.compile(
    r"\b(?:local times?|time ?zone|times(?= are| in|:| shown| given| local))"
    rf"(?:\W+(?:are|is|all|shown|given|in|for|at|to|local))*\W+({_PLACE})\b(?: local)?(?! ?\w)",
    re.IGNORECASE,
)
_OFFSET = re.compile(
    r"(?:utc|gmt)? ?(?P<sign>[+-]) ?(?P<hours>0?\d|1[0-4])(?::?(?<=[\d:]{2})(?P<minutes>[0-5]\d))?",
    re.ASCII,
)
_MENTION = re.compile(
    r"(?<![A-Za-z])(?:"
    r"(?i:utc|gmt)(?: ?[+-] ?\d\d?(?::?\d\d)?)?|(?<=[( ])[+-]\d\d:?\d\d"
    r"|(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Etc)/[\w/+-]+"
    r"|(?i:cet ?/ ?cest|zulu|a[wce][sd]t|nz[sd]?t|ces?t|ees?t|nem[ _]time)"
    r"|(?<=.)(?:[ECMP][SDP]T|[BIJKW]ST|MES?Z|SAST|SGT|HKT)|(?<=\()(?:Z|[A-Z]{1,3}T)(?=\))"
    rf"|(?i:(?:{_PLACE})(?:[ _]\(?{_KIND_OF_TIME}\)?)*[ _]time(?:[ _]?zone)?)"
    r")(?![A-Za-z])|(?<=[a-z])(?:UTC|Utc|GMT|Gmt)\b"
)


@cache
def _names() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones() - {"localtime"}}


def chosen_zone(name: str) -> tzinfo | None:
    """An IANA name in any letter case, or an offset."""
    key = _names().get(name.casefold())
    return ZoneInfo(key) if key else _offset(name.casefold())


@lru_cache(maxsize=256)
def named_zone(name: str, home: tzinfo) -> tzinfo | None:
    """None if it is no zone, or could be several. `home` is the one that a file is taken in."""
    name = " ".join(name.casefold().replace("\N{MINUS SIGN}", "-").split())
    key = str(home).casefold()
    city = key.rpartition("/")[2]
    if name in (*_HOME, key, city, f"{city} time", f"{city} local time", *_short_names(home)):
        return home
    if key == "australia/perth" and _PERTH.fullmatch(re.sub(r"[()]| ?zone$", "", name)):
        return home
    if name in _HOURS:
        return timezone(timedelta(hours=_HOURS[name]))
    return chosen_zone(name) if "/" in name else _offset(name)


def mention(text: str) -> str | None:
    """What looks like a zone in a heading or a sentence, whether or not it can be known."""
    return found[0] if (found := _MENTION.search(text)) else None


def is_place(text: str) -> bool:
    """Such as Eastern or Sydney, which is a zone only where one is expected."""
    return bool(_IS_PLACE.fullmatch(text))


def place_of_times(sentence: str) -> str | None:
    return found[1] if (found := _PLACE_OF_TIMES.search(sentence)) else None


def without_zone(heading: str) -> str:
    return _MENTION.sub("", heading)


def is_alike(one: tzinfo | None, other: tzinfo) -> bool:
    """In winter and in summer."""
    return one is not None and all(one.utcoffset(t) == other.utcoffset(t) for t in _seasons())


def on_the_clock(wall: datetime, zone: tzinfo, name: str = "") -> datetime:
    """A wall-clock time in `zone`, or in the one that is named beside it."""
    if name:
        # The name says which of the two it is, in an hour that is repeated.
        for local in (wall.replace(tzinfo=zone, fold=fold) for fold in (0, 1)):
            is_real = local.astimezone(UTC).astimezone(zone).replace(tzinfo=None) == wall
            if is_real and local.tzname() == name.upper():
                return local
        if name.casefold() in _short_names(zone) and name.casefold() not in ("utc", "gmt"):
            raise ValueError(f"is not {name.upper()} in {zone} on that day. Give its offset")
        is_universal = name.casefold() in ("utc", "gmt")
        if not (named := UTC if is_universal else named_zone(name, zone)):
            raise ValueError(
                f"is not in {zone} time, and {name.upper():.40} could be several zones or none. "
                "Give its offset, such as +08:00, or --time-zone"
            )
        zone = named
    if isinstance(zone, ZoneInfo):
        try:
            from_wall_clock(wall, zone)
        except ValueError as error:
            raise ValueError(f"{error} in {zone}. Give its offset") from None
    return wall.replace(tzinfo=zone)


def written(local: datetime) -> str:
    """So that neither its order nor its zone can be mistaken."""
    return f"{local.day} {local:%b %Y %H:%M} {timezone(local.utcoffset() or timedelta())}"


def _offset(name: str) -> tzinfo | None:
    if not (found := _OFFSET.fullmatch(name)):
        return None
    east = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
    return timezone(east if found["sign"] == "+" else -east)


def _seasons() -> tuple[datetime, ...]:
    return tuple(datetime.fromisoformat(f"2025-{month}-15") for month in ("01", "07"))


@lru_cache(maxsize=64)
def _short_names(zone: tzinfo) -> tuple[str, ...]:
    names = (str(zone.tzname(moment)).casefold() for moment in _seasons())
    return tuple(filter(str.isalpha, names))
