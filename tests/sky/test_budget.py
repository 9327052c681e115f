"""What Sumner adds to perfect sights. With -s this prints the figures of docs/accuracy.md."""

import random

import pytest

from sumner.sky.instant import to_iso
from sumner_host import compute
from support import truth

ROUNDS = 100


@pytest.fixture(scope="module")
def rounds():
    """From anywhere in any year: stars all round, and each nearer body that is up."""
    draw, made = random.Random(1), []
    for _ in range(ROUNDS):
        when = draw.randrange(-36524, 36889), draw.randrange(86_400_000)
        here = draw.uniform(-80, 80), draw.uniform(-180, 180)
        up = [body for body, *_ in truth.visible(when, *here, 10, 80)]
        stars = [body for body in up if body in truth.STARS]
        bodies = stars[:: len(stars) // 4] + [body for body in up if body not in stars]
        rows = []
        for body in bodies:
            limb = draw.choice(["lower", "upper"]) if body in ("Sun", "Moon") else None
            hs = truth.hs(body, when, *here, limb, eye=3)
            rows.append({"time": to_iso(when), "body": body, "limb": limb, "hs": hs, "eye": 3})
        rows[0].update(dr_lat=here[0], dr_lon=here[1])
        made.append((here, rows))
    return made


@pytest.mark.parametrize("on", ["float32", "float30"])
def test_from_perfect_sights_to_the_fix(rounds, on):
    lines, fixes = [], []
    for here, rows in rounds:
        fix = compute.call(on, "fix", {"rows": rows})
        lines += [abs(sight["intercept_nm"]) for sight in fix["sights"]]
        fixes.append(truth.miles((fix["lat"], fix["lon"]), here))
    print(f"\n{on}: worst of {len(lines)} lines {max(lines):.3f} nm, of fixes {max(fixes):.3f} nm")
    assert max(lines) < 0.03
    assert max(fixes) < 0.03
