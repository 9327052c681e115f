"""Which body a navigator means. What could mean two is refused, never guessed."""

from sumner.errors import InputError
from sumner.sky.names import SOLAR, stars

# For each body in the almanac's order: a star's Bayer letter and constellation, then other names.
_OTHERS = (
    "sol sonne soleil sole zon;luna lune mond maan;venere;marte;giove;saturno saturne"
    ";alpha and andromedae sirrah alpherat alpheraz;alpha phe phoenicis ankka nairalzaurak"
    ";alpha cas cassiopeiae shedar shedir schedir;beta cet ceti denebkaitos difda"
    ";alpha eri eridani;alpha ari arietis hemal;theta eri eridani;alpha cet ceti menkab"
    ";alpha per persei mirphak marfak;alpha tau tauri;beta ori orionis;alpha aur aurigae kapella"
    ";gamma ori orionis;beta tau tauri alnath nath;epsilon ori orionis"
    ";alpha ori orionis betelgeux betelguese betelgeuze beteigeuze betelguex"
    ";alpha car carinae kanopus;alpha cma canismajoris dogstar;epsilon cma canismajoris adara"
    ";alpha cmi canisminoris prokyon;beta gem geminorum;epsilon car carinae"
    ";lambda vel velorum alsuhail;beta car carinae;alpha hya hydrae alfard;alpha leo leonis"
    ";alpha uma ursaemajoris;beta leo leonis;gamma crv corvi gienahcorvi gienahghurab"
    ";alpha cru crucis;gamma cru crucis;epsilon uma ursaemajoris aliot;alpha vir virginis spika"
    ";eta uma ursaemajoris benetnasch benetnash elkaid;beta cen centauri agena;theta cen centauri"
    ";alpha boo bootis arktur"
    ";alpha cen centauri rigelkentaurus rigilcentaurus rigelcentaurus rigilkentaurusa rkentaurus"
    " toliman;alpha lib librae zubenelgenoubi zubenalgenubi zubenubi"
    ";beta umi ursaeminoris kocab kochah;alpha crb coronaeborealis gemma alphekka alphacca alpheca"
    ";alpha sco scorpii;alpha tra trianguliaustralis;eta oph ophiuchi;lambda sco scorpii schaula"
    ";alpha oph ophiuchi raselhague rasalhage;gamma dra draconis etamin etanin"
    ";epsilon sgr sagittarii kaustralis;alpha lyr lyrae wega;sigma sgr sagittarii"
    ";alpha aql aquilae atair;alpha pav pavonis;alpha cyg cygni;epsilon peg pegasi eniph"
    ";alpha gru gruis;alpha psa piscisaustrini formalhaut;alpha peg pegasi marchab"
    ";alpha umi ursaeminoris polestar northstar polarstern polaire"
)
# What a character stands for, and the characters that stand for it.
_FOLDS = (
    "a àáâãäåāÀÁÂÃÄÅĀ;c çÇ;e èéêëēÈÉÊËĒ;i ìíîïīÌÍÎÏĪ;n ñÑ;o òóôõöøōÒÓÔÕÖØŌ;u ùúûüūÙÚÛÜŪ;ae æÆ"
    ";alpha αΑ;beta βΒ;gamma γΓ;epsilon εΕ;eta ηΗ;theta θϑΘ;lambda λΛ;sigma σΣ;' ’‘`´ʼʾʻ′;1 ¹;2 ²"
    ";sun ☉;moon ☾☽;venus ♀;mars ♂;jupiter ♃;saturn ♄"
)


def find_body(text: str, suggest: bool = True) -> str:
    """Takes any case, a usual spelling, an abbreviation, a Bayer name or an almanac number."""
    bodies = list(SOLAR) + stars()
    if text in bodies:
        return text
    words = _words(text[:60])
    numbers = [word for word in words if word.isdigit()]
    parts = "".join(word for word in words if not word.isdigit()).split("'")
    key = "".join(parts)
    if key in ("", "no", "nr", "star", "starno"):
        if len(numbers) == 1 and 1 <= int(numbers[0]) <= 57 and "-" not in text:
            return bodies[int(numbers[0]) + 5]
        raise InputError("%s is neither a body nor a star's number, 1 to 57" % _quoted(text))
    if key == "aries":
        raise InputError("Aries is a point in the sky, not a body that can be observed")
    if key in ("mercury", "uranus", "neptune"):
        raise InputError(
            "%s is not in the almanac, whose planets are Venus, Mars, Jupiter and Saturn"
            % _quoted(text)
        )

    # The bodies that match: wholly, by the start of their name, by the start of another name.
    found: list[list[str]] = [[], [], []]
    known = []
    for index, others in enumerate(_OTHERS.split(";")):
        body, spellings = bodies[index], others.split()
        if index > 5:
            if _is_bayer(key, spellings):
                return body
            spellings = spellings[3:]
        rank = 1
        for name in [body.lower().replace(" ", "").replace("'", "")] + spellings:
            known.append((name, body))
            if name == key:
                found[0].append(body)
            elif len(key) > 2 and _abbreviates(parts, name) and body not in found[rank]:
                found[rank].append(body)
            rank = 2
    matches = found[0] or found[1] or found[2]
    if key == "alpha":
        raise InputError("%s needs its constellation, as in Alpha Lyrae" % _quoted(text))
    if len(matches) > 1:
        raise InputError("%s could be %s" % (_quoted(text), " or ".join(matches)))
    if not matches:
        hint = ": the nearest name is " + _nearest(key, known) if suggest else ""
        raise InputError("unknown body " + _quoted(text) + hint)
    if numbers and numbers != [str(bodies.index(matches[0]) - 5)]:
        raise InputError("%s: that is not the number of %s" % (_quoted(text), matches[0]))
    return matches[0]


def _words(text: str) -> list[str]:
    """Runs of plain small letters (with apostrophes), and runs of digits."""
    plain = " "
    for char in text:
        if char > "~":
            if "\u0300" <= char <= "\u036f":  # an accent typed after its letter
                continue
            folds = [fold.split()[0] for fold in _FOLDS.split(";") if char in fold]
            char = folds[0] if folds else " " if char in "\xa0\ufeff–—" else "?"
        elif not (char.isalpha() or char.isdigit() or char == "'"):
            char = " "
        plain += " " * (char.isdigit() != plain[-1].isdigit()) + char.lower()
    return plain.split()


def _is_bayer(key: str, spellings: list[str]) -> bool:
    letter, short, genitive = spellings[:3]
    letters = [letter, letter[:3]] + {"alpha": ["a", "alf", "alfa"], "beta": ["b"]}.get(letter, [])
    for letter in letters:
        rest = key[len(letter) :]
        # The Bears and the Dogs differ only at the seventh letter of their names.
        least = 7 if short in ("uma", "umi", "cma", "cmi", "crb", "psa", "tra") else 4
        if key.startswith(letter) and (
            rest == short or (len(rest) >= least and genitive.startswith(rest))
        ):
            return True
    return False


def _abbreviates(parts: list[str], name: str) -> bool:
    """The start of a name, or its two ends with an apostrophe between, as in Zuben'ubi."""
    return name.startswith("".join(parts)) or (
        len(parts) == 2
        and len(parts[0]) > 2
        and name.startswith(parts[0])
        and name[len(parts[0]) :].endswith(parts[1])
    )


def _nearest(key: str, known: list[tuple[str, str]]) -> str:
    least, nearest = 999, ""
    # Names with the same initial come first, so that most others need not be measured.
    for same in (True, False):
        for name, body in known:
            if (name[0] == key[0]) == same and len(set(name) - set(key)) < least:
                distance = _distance(key, name)
                if distance < least:
                    least, nearest = distance, body
    return nearest


def _distance(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped."""
    before = row = list(range(len(b) + 1))
    for i, char in enumerate(a):
        new = [i + 1]
        for j, other in enumerate(b):
            cost = min(row[j] + (char != other), row[j + 1] + 1, new[j] + 1)
            if i and j and char == b[j - 1] and a[i - 1] == other:
                cost = min(cost, before[j - 1] + 1)
            new.append(cost)
        before, row = row, new
    return row[-1]


def _quoted(text: str) -> str:
    return '"%s"' % "".join(char if char >= " " else "?" for char in text.strip()[:40])
