"""Saved experiments."""

import os
from collections.abc import Mapping
from typing import Any

from problems.core.errors import InputError, within
from problems.core.phrases import phrase
from problems.documents.toml_keys import check_document_keys, document_table, read_document
from problems.experiments.display import Document
from problems.experiments.experiment import Experiment
from problems.files.atomic import write_file
from problems.files.toml_table import FORMAT, folder_of, read_toml

# verbatim: a saved file is the same in every language
HEADER = "# An accel-tui experiment. Open it with `accel-tui FILE` or `accel-tui run FILE`.\n"


def saved_document(path: str, content: Mapping[str, Any]) -> Document:
    with within(path):
        check_document_keys(content)
        return read_document(content, folder_of(path), Document(Experiment()))


def saved_bytes(document: Document, path: str) -> bytes:
    """What to write at that path."""
    import tomli_w

    try:
        return (
            HEADER + tomli_w.dumps({"format": FORMAT, **document_table(document, folder_of(path))})
        ).encode()
    except UnicodeEncodeError:
        raise InputError(
            phrase("the data file's name is not valid Unicode, so it cannot be recorded")
        ) from None


def load(path: str | os.PathLike[str]) -> Experiment:
    """Opens a saved experiment."""
    path = os.fspath(path)
    return saved_document(path, read_toml(path)).experiment


def save(experiment: Experiment, path: str | os.PathLike[str], *, replace: bool = False) -> None:
    """Writes the experiment as TOML, whole or not at all. An existing file is an error unless `replace`."""
    path = os.fspath(path)
    write_file(path, saved_bytes(Document(experiment), path), replace=replace)
