"""The units of time and use, as they are spelt in every language that zfxl reads. Case and accents do not matter."""

from zfxl.common import wording

HOURS_IN_A_YEAR = 8766
_HOURS_IN = {
    "milliseconds": 1 / 3_600_000,
    "seconds": 1 / 3600,
    "minutes": 1 / 60,
    "hours": 1,
    "days": 24,
    "weeks": 168,
    "months": HOURS_IN_A_YEAR / 12,
    "years": HOURS_IN_A_YEAR,
}
_SPELLINGS = {
    "hours": (
        "h hr hrs hour hours std stunde stunden hora horas heure heures ч час часов часы часах моточасы моточасов"
    ),
    "minutes": ("min mins minute minutes minuten minutos мин минут минуты минутах"),
    "seconds": ("s sec secs second seconds sek sekunden seg segundos secondes с сек секунд секунды"),
    "milliseconds": ("ms milliseconds"),
    "days": ("d day days tage tagen días jours dias сут суток сутки сутках дн дней дни днях"),
    "weeks": ("wk wks week weeks wochen semanas semaines недель недели"),
    "months": ("mo month months monate monaten meses mois мес месяцев месяцы месяцах"),
    "years": ("yr yrs year years jahre jahren años ans années anos лет годы годах"),
    "cycles": ("cycle cycles zyklen lastwechsel lastspiele schwingspiele schaltspiele ciclos циклы циклов циклах"),
    "km": (
        "km kms kilometer kilometers kilometre kilometres kilometern kilómetros kilomètres quilômetros км километров "
        "километры"
    ),
    "metres": ("meters metres"),
    "miles": ("mi mile miles millas milhas"),
    "revolutions": (
        "rev revs revolutions rotations umdrehungen revoluciones vueltas tours rotações voltas оборотов обороты"
    ),
    "uses": (
        "actuations operations starts landings flights strokes switchings uses reversals impacts rounds betätigungen "
        "schaltungen operaciones maniobras manoeuvres manœuvres operações acionamentos срабатываний включений"
    ),
}
#: These are units only where a unit is asked for. As a heading, "y" is any value, and "Monat" stands over dates.
_ONLY_WHEN_ASKED_FOR = {
    "seconds": "sekunde seconde segundo секунда",
    "minutes": "minuto минута",
    "days": "tag jour día день",
    "weeks": "woche semaine semana неделя",
    "months": "monat mes месяц",
    "years": "y jahr an année año год года",
}


def _by_spelling(spellings: dict[str, str]) -> dict[str, str]:
    return {wording.folded(word): unit for unit, words in spellings.items() for word in words.split()}


_IN_ANY_TEXT = _by_spelling(_SPELLINGS)
_WHEN_ASKED_FOR = _by_spelling(_ONLY_WHEN_ASKED_FOR) | _IN_ANY_TEXT


def named(word: str) -> str | None:
    """One name for all spellings of a unit, for a word in a heading or beside a number."""
    return _IN_ANY_TEXT.get(wording.folded(word))


def hours_in(stated_unit: str) -> float | None:
    """None if it is not a known unit of time."""
    return _HOURS_IN.get(_WHEN_ASKED_FOR.get(wording.folded(stated_unit), ""))
