import re

import pytest

from support import manual


@pytest.mark.parametrize(
    "page", manual.pages(), ids=lambda page: str(page.relative_to(manual.ROOT))
)
def test_page_is_up_to_date(page):
    text, images = manual.render(page)
    advice = f"run: python tests/support/manual.py {page.relative_to(manual.ROOT)}"
    assert page.read_text("utf-8") == text, advice
    assert [path for path in images if not manual.same_picture(path, images[path])] == [], advice
    links = re.findall(r"\]\((?!\w+:|#)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_picture_is_used():
    text = "".join(page.read_text("utf-8") for page in manual.pages())
    assert [path for path in manual.ROOT.glob("docs/images/*") if path.name not in text] == []


def test_refreshing_fills_commands_screens_and_pictures(tmp_path):
    (tmp_path / "home.keys").write_text("clock 2027-03-04 05:06:07\nshot home\n")
    shot = f"<!-- keys: {tmp_path}/home.keys home -->\n"
    page = tmp_path / "page.md"
    page.write_text(
        "```console\n$ sumner --version\nstale\n$ cat examples/six-body.csv | head -1\n```\n"
        f"{shot}```text\n```\n{shot}![Home](home.png)\n"
    )
    manual.refresh(page)
    text, images = manual.render(page)
    assert text == page.read_text()
    assert re.search(r"--version\nsumner \d\S+\n\$ cat .*\ntime,body.*\n```", text)
    assert "05:06:07" in text
    picture = images[tmp_path / "home.png"]
    assert manual.same_picture(tmp_path / "home.png", picture)
    picture.putpixel((0, 0), (0, 0, 1))
    assert not manual.same_picture(tmp_path / "home.png", picture)


@pytest.mark.parametrize("command", ["sumner install", "sumner sim", "make run"])
def test_a_command_that_cannot_be_checked_is_refused(tmp_path, command):
    (tmp_path / "page.md").write_text(f"```console\n$ {command}\n```\n")
    with pytest.raises(manual.ManualError, match="sh fence"):
        manual.render(tmp_path / "page.md")


def test_refreshing_runs_python_examples(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "```pycon\n>>> import sumner\n>>> for n in 1, 2:\n...     print(n)\nstale\n```\n"
        "```pycon\n>>> n + 1\n>>> sumner.sail((91, 0), (0, 0))\n```\n"
    )
    manual.refresh(page)
    text = page.read_text()
    assert "...     print(n)\n1\n2\n```" in text and ">>> n + 1\n3\n" in text
    assert "\nsumner.errors.InputError: start: lat must be" in text
    assert manual.render(page)[0] == text


def test_a_python_example_with_a_mistake_is_not_printed_as_output(tmp_path):
    (tmp_path / "page.md").write_text("```pycon\n>>> {}['elipse']\n```\n")
    with pytest.raises(KeyError):
        manual.render(tmp_path / "page.md")
