"""The examples in the README, the docs and the help run, and print what they show."""

import doctest
import re
import shlex

import pytest
from support.places import CASES, FIGURE_4, ROOT

import exactpf
from exactpf.cli.commands import COMMANDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`([\w.-]+)`:\n\n)?^```(\w*)\n(.*?)^```", re.M | re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(cli, tmp_path, page):
    """A block after `NAME`: is a file; console blocks are commands, and pycon blocks doctests."""
    (tmp_path / "cases").symlink_to(CASES)
    text, names, checker = page.read_text(), {}, doctest.OutputChecker()
    for file, language, block in BLOCK.findall(text):
        if language == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", block, re.M):
                ended = cli(*shlex.split(command)[1:])
                assert ended.code != 2, ended.err
                assert checker.check_output(shown or "...", ended.out, doctest.ELLIPSIS), (
                    f"{command}\n{ended.out}"
                )
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert (
                doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
                .run(test, clear_globs=False)
                .failed
                == 0
            )
            names = test.globs
        elif file:
            (tmp_path / file).write_text(block)
    for link in re.findall(r"\]\(([^)#:]+)[)#]", text):
        assert (page.parent / link).exists(), link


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


def test_the_readmes_picture_is_the_generated_one(tmp_path):
    exactpf.run(FIGURE_4).export(tmp_path / "a.svg")
    pictures = (path.read_text() for path in (tmp_path / "a.svg", ROOT / "docs" / "figure-4.svg"))
    assert len({re.sub(r"-?\d+\.\d", "", picture) for picture in pictures}) == 1


def test_the_main_help_lists_each_command_once_under_a_purpose(cli, capsys):
    with pytest.raises(SystemExit):
        cli("--help")
    overview = capsys.readouterr().out.partition("options:")[0]
    groups = [re.findall(r"^  (\w+)", group, re.M) for group in overview.split(":\n")[1:]]
    assert sorted(name for group in groups for name in group) == sorted(COMMANDS)
    assert all(2 <= len(group) <= 6 for group in groups)
    assert max(map(len, overview.splitlines())) <= 80
