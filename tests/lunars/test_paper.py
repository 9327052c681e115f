"""The paper workings agree with Skyfield in every quadrant, and their columns add up."""

import random

import pytest

from sumner_host.compute import call
from support import truth


@pytest.mark.parametrize("seed", range(10))
def test_ageton_from_a_whole_degree_position(seed):
    rng = random.Random(seed)
    when, lat, lon = "2030-01-02T03:04:05", rng.uniform(-70, 70), rng.uniform(-180, 180)
    rows = [
        {"time": when, "body": body, "ho": altitude, "dr_lat": lat, "dr_lon": lon}
        for body, altitude, _ in truth.visible(when, lat, lon, 5, 80, truth.STARS[::4])
    ]
    request = {"rows": rows, "ageton": True, "whole_degree": True}
    for sight in call("float32", "reduce", request)["sights"]:
        sheet = {line["label"]: line["value"] for line in sight["worksheet"]}
        assert (
            sheet["Latitude"] == round(lat) and abs((sight["lon"] - lon + 180) % 360 - 180) <= 0.5
        )
        assert sheet["LHA"] == pytest.approx(round(sheet["LHA"]), abs=1e-4)
        hc, zn = truth.geocentric(sight["body"], when, sight["lat"], sight["lon"])
        assert sheet["Hc"] == pytest.approx(hc, abs=0.0005)
        assert (sheet["Zn"] - zn + 180) % 360 == pytest.approx(180, abs=0.01)
        if round(sheet["LHA"]) % 90:
            for first, second, total in (
                ("A(t)", "+B(Dec)", "=A(R)"),
                ("A(Dec)", "-B(R)", "=A(K)"),
                ("B(K~Lat)", "+B(R)", "=A(Hc)"),
                ("A(R)", "-B(Hc)", "=A(Z)"),
            ):
                added = int(sheet[first]) + int(second[0] + sheet[second])
                assert added == pytest.approx(int(sheet[total]), abs=2)
