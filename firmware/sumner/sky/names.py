"""The bodies in the almanac, as it spells them."""

SOLAR = ("Sun", "Moon", "Venus", "Mars", "Jupiter", "Saturn")
FIRST_STAR = len(SOLAR)

# The stars are in the order of the Nautical Almanac's numbers, 1 to 57. Polaris has no number.
# fmt: off
BODIES = SOLAR + (
    "Alpheratz", "Ankaa", "Schedar", "Diphda", "Achernar", "Hamal", "Acamar", "Menkar", "Mirfak",
    "Aldebaran", "Rigel", "Capella", "Bellatrix", "Elnath", "Alnilam", "Betelgeuse", "Canopus",
    "Sirius", "Adhara", "Procyon", "Pollux", "Avior", "Suhail", "Miaplacidus", "Alphard", "Regulus",
    "Dubhe", "Denebola", "Gienah", "Acrux", "Gacrux", "Alioth", "Spica", "Alkaid", "Hadar",
    "Menkent", "Arcturus", "Rigil Kentaurus", "Zubenelgenubi", "Kochab", "Alphecca", "Antares",
    "Atria", "Sabik", "Shaula", "Rasalhague", "Eltanin", "Kaus Australis", "Vega", "Nunki",
    "Altair", "Peacock", "Deneb", "Enif", "Al Na'ir", "Fomalhaut", "Markab", "Polaris",
)
# fmt: on


def stars() -> list[str]:
    """Stars 1 to 57, then Polaris."""
    return list(BODIES[FIRST_STAR:])


def index(body: str) -> int:
    """Where a body stands in BODIES, or -1."""
    return BODIES.index(body) if body in BODIES else -1
