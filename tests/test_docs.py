"""The examples in the README, the docs and the help run, and print what they show."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from support.places import CASES, ROOT

import exactpf
from exactpf.cli.commands import COMMANDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`([\w.-]+)`:\n\n)?^```(\w*)\n(.*?)^```", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", re.M)
PICTURE = re.compile(r"!\[[^]]+\]\(([^)]+)\)")
DRAWN_BY_HAND = {"hexagon-circuits.svg", "pseudoflow-network.svg"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def output_of(command, cli):
    """None for a program that is not installed, such as coqc."""
    program, *words = shlex.split(command)
    if program == "exactpf":
        ended = cli(*words)
        assert ended.code != 2, ended.err
        return ended.out
    path = sys.executable if program == "python3" else shutil.which(program)
    if path is None:
        return None
    return subprocess.run([path, *words], capture_output=True, text=True, check=True).stdout


def without_coordinates(picture):
    """Floats place the ink, and their last digits may differ between platforms."""
    return re.sub(r"-?\d+\.\d", "", picture.read_text())


@each_page
def test_examples_print_and_draw_what_the_page_shows(cli, tmp_path, page):
    """A block after `NAME`: is a file; console blocks are commands, and pycon blocks doctests.

    A picture is the file of that name which the page's commands write. To renew it, run them.
    """
    (tmp_path / "cases").symlink_to(CASES)
    text, names, checker = page.read_text(), {}, doctest.OutputChecker()
    for file, language, block in BLOCK.findall(text):
        if language == "console":
            for command, shown in COMMAND.findall(block):
                printed = output_of(command, cli)
                if printed is not None and shown:
                    assert checker.check_output(shown, printed, doctest.ELLIPSIS), (
                        f"{command}\n{printed}"
                    )
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        elif file:
            (tmp_path / file).write_text(block)
    for picture in (page.parent / link for link in PICTURE.findall(text)):
        if picture.name not in DRAWN_BY_HAND:
            assert without_coordinates(picture) == without_coordinates(tmp_path / picture.name)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_to_a_file_and_its_heading(page):
    for link, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", page.read_text()):
        target = page.parent / link if link else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), f"{link}#{anchor}"


def test_every_picture_is_shown():
    shown = {page.parent / link for page in PAGES for link in PICTURE.findall(page.read_text())}
    assert shown == set((ROOT / "docs" / "pictures").iterdir())


def test_the_readmes_theorem_is_the_exported_one_without_its_comments(tmp_path):
    exactpf.run("figure-4").export(tmp_path / "a.v")
    exported = re.sub(r"^ *\(\*.*\*\)\n", "", (tmp_path / "a.v").read_text(), flags=re.M)
    assert re.search(r"```coq\n(.*?)```", PAGES[0].read_text(), re.S)[1] in exported


def test_every_commands_help_has_an_example_that_runs(cli, tmp_path, capsys):
    (tmp_path / "cases").symlink_to(CASES)
    manual = (ROOT / "docs" / "commands.md").read_text()
    for name in COMMANDS:
        with pytest.raises(SystemExit):
            cli(name, "--help")
        text = capsys.readouterr().out
        assert cli(*shlex.split(re.search(r"example:\n  exactpf (.*)", text)[1])).code == 0, name
        assert [flag for flag in re.findall(r"--[a-z-]+", text) if flag not in manual] == []


def test_every_public_name_is_in_the_docs():
    manual = (ROOT / "docs" / "python.md").read_text()
    assert [name for name in exactpf.__all__ if not re.search(rf"`{name}\b", manual)] == []


def test_the_main_help_lists_each_command_once_under_a_purpose(cli, capsys):
    with pytest.raises(SystemExit):
        cli("--help")
    overview = capsys.readouterr().out.partition("options:")[0]
    groups = [re.findall(r"^  (\w+)", group, re.M) for group in overview.split(":\n")[1:]]
    assert sorted(name for group in groups for name in group) == sorted(COMMANDS)
    assert all(2 <= len(group) <= 6 for group in groups)
    assert max(map(len, overview.splitlines())) <= 80
