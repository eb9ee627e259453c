"""A log and the checker's source as one zip archive that Python runs."""

import io
import os
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import IO, Any, cast

from .. import checker
from ..formats.files import ARCHIVE_START, ARCHIVED_LOG, FilePath
from ..formats.output_files import replacing
from ..model.errors import InputError
from ..report.checked_log import CheckedLog

MAX_PACKED_BYTES = 2**31 - 1  # a larger zip has an index that Python before 3.13 cannot run
_UNIX, _READABLE_FILE = 3, 0o100644


def write_archive(log: CheckedLog, path: FilePath) -> None:
    """The archive holds no verdict, and nothing of the time or place of its making."""
    log.require_valid()
    templates = files(__package__)
    members = dict(_sources(files(checker), "checker"))
    members["README.txt"] = (templates / "archive_readme.txt").read_bytes()
    members["__main__.py"] = (templates / "archive_main.py.in").read_bytes()
    members["budget.txt"] = f"{log.budget}\n".encode()
    with replacing(path) as stream:
        stream.write(ARCHIVE_START)
        with zipfile.ZipFile(stream, "w") as archive:
            for name in sorted([*members, ARCHIVED_LOG]):
                if name == ARCHIVED_LOG:
                    _write_log(archive, log)
                else:
                    archive.writestr(_entry(name), members[name])
        if stream.tell() > MAX_PACKED_BYTES:
            cause = "the log packs to more than 2 GiB, which Python cannot run; publish it as it is"
            raise InputError(cause, file=os.fspath(path))


def _sources(folder: Traversable, prefix: str) -> Iterator[tuple[str, bytes]]:
    """The modules of a package and its subpackages, and no editor's copy of one."""
    for child in folder.iterdir():
        if not child.name.removesuffix(".py").isidentifier():
            continue
        if child.is_dir():
            yield from _sources(child, f"{prefix}/{child.name}")
        elif child.name.endswith(".py"):
            yield f"{prefix}/{child.name}", child.read_bytes()


def _entry(name: str) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.create_system, entry.external_attr = _UNIX, _READABLE_FILE << 16
    entry.compress_type = zipfile.ZIP_DEFLATED
    return entry


class _Counter(io.RawIOBase):
    size = 0

    def write(self, block: Any) -> int:
        self.size += len(block)
        return len(block)


def _write_log(archive: zipfile.ZipFile, log: CheckedLog) -> None:
    """An entry's size must be known first, since a large one has a longer header."""
    entry, counter = _entry(ARCHIVED_LOG), _Counter()
    log.copy_to(cast(IO[bytes], counter))
    entry.file_size = counter.size
    with archive.open(entry, "w") as packed:
        log.copy_to(packed)
