"""Reading generated documents back."""

import subprocess
from html.parser import HTMLParser


class Page(HTMLParser):
    """An HTML page's tags, attributes and text."""

    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


def compiled(path, *options):
    """The text of the PDF after one run of pdflatex."""
    flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    ended = subprocess.run(
        ["pdflatex", *flags, path.name], cwd=path.parent, capture_output=True, check=False
    )
    assert ended.returncode == 0, ended.stdout[-1500:]
    command = ["pdftotext", *options, path.with_suffix(".pdf"), "-"]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout
