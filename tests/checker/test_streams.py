"""The checker on its own, when it cannot print as usual."""

import io
import os
from contextlib import redirect_stdout

from support.logs import sample_path

from exactpf.checker.__main__ import main


def check_into(stream):
    with redirect_stdout(stream):
        return main([str(sample_path("min-cost"))])


def test_a_stream_needs_no_encoding():
    stream = io.StringIO()
    assert check_into(stream) == 0 and stream.getvalue().startswith("certified\n")


def test_a_closed_pipe_fails_once():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as stream:  # closing it flushes it again
        assert check_into(stream) == 141


def test_a_stream_that_takes_no_text_fails_once(capsys):
    with open(os.open(os.devnull, os.O_RDONLY), "w") as stream:
        assert check_into(stream) == 2
    assert "print the verdict" in capsys.readouterr().err
