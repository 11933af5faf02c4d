"""The late policy."""

import math
import re
from dataclasses import dataclass
from datetime import datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ..arrays import require_number
from ..errors import InputError

_UNITS = {"s": 1, "m": 60, "h": 3600, "d": 86400}
_TIME = re.compile(
    r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(Z|[+-]\d\d:?\d\d)?)?"
)


def parse_zone(name: str | None) -> tzinfo | None:
    """None stands for this machine's zone."""
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"There is no time zone {name!r}. Give one such as Europe/Berlin.") from None


def parse_time(text: str, zone: tzinfo | None) -> datetime:
    """Read year-month-day and a time. A date alone means the end of that day."""
    match = _TIME.fullmatch(text.strip())
    try:
        if match is None:
            raise ValueError
        year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
        clock = time(hour, minute, second) if match[4] else time(23, 59, 59)
        own_zone = datetime.strptime(match[7], "%z").tzinfo if match[7] else zone
        return datetime.combine(datetime(year, month, day), clock, own_zone).astimezone(timezone.utc)
    except ValueError:
        raise InputError(f"{text!r} is not a time in the form 2026-12-01 23:59.") from None


def parse_duration(text: str) -> timedelta:
    match = re.fullmatch(r"(\d{1,6}(?:\.\d+)?) ?([smhd])[a-z]*|0", text.strip().lower())
    if match is None:
        raise InputError(f"{text!r} is not a length of time such as 15m, 2h or 1d.")
    return timedelta(seconds=float(match[1]) * _UNITS[match[2]] if match[1] else 0)


@dataclass(frozen=True)
class Policy:
    """Each started day after the due time costs ``percent`` of the score, unless within the grace period."""

    due: datetime
    zone: tzinfo | None = None
    grace: timedelta = timedelta()
    percent: float = 10

    def __post_init__(self) -> None:
        require_number(self.percent, "The late penalty", low=0, high=100)

    def days_late(self, submitted: datetime, extended_to: datetime | None = None) -> int:
        # Work due at 23:59 is on time until that minute ends.
        delay = submitted.replace(second=0, microsecond=0) - (extended_to or self.due).replace(second=0)
        return math.ceil(delay / timedelta(days=1)) if delay > self.grace else 0

    def share_lost(self, days: int) -> float:
        return min(1, days * self.percent / 100)
