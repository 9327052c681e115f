"""The bodies in the almanac, as it spells them."""

SOLAR = ("Sun", "Moon", "Venus", "Mars", "Jupiter", "Saturn")

# One string costs far less heap than 58. The order is that of the Nautical Almanac's numbers.
_STARS = (
    ",Alpheratz,Ankaa,Schedar,Diphda,Achernar,Hamal,Acamar,Menkar,Mirfak,Aldebaran,Rigel,Capella"
    ",Bellatrix,Elnath,Alnilam,Betelgeuse,Canopus,Sirius,Adhara,Procyon,Pollux,Avior,Suhail"
    ",Miaplacidus,Alphard,Regulus,Dubhe,Denebola,Gienah,Acrux,Gacrux,Alioth,Spica,Alkaid,Hadar"
    ",Menkent,Arcturus,Rigil Kentaurus,Zubenelgenubi,Kochab,Alphecca,Antares,Atria,Sabik,Shaula"
    ",Rasalhague,Eltanin,Kaus Australis,Vega,Nunki,Altair,Peacock,Deneb,Enif,Al Na'ir,Fomalhaut"
    ",Markab,Polaris,"
)


def stars() -> list[str]:
    """Stars 1 to 57, then Polaris."""
    return _STARS[1:-1].split(",")


def index(body: str) -> int:
    """Where a body stands in SOLAR followed by the stars, or -1."""
    if body in SOLAR:
        return SOLAR.index(body)
    start = _STARS.find(",%s," % (body,))
    return -1 if start < 0 or "," in body else 6 + _STARS.count(",", 0, start)
