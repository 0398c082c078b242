"""Inputs with the calls that read them, and the judgement of each."""

import random
import traceback
import warnings
from functools import partial

from problems.core.errors import InputError
from problems.lessons import open_file
from tests.fuzz.parsers import PARSERS, read_data, written
from tests.fuzz.shapes import DOCUMENTS, TABLES

LONGEST_REFUSAL = 700  # characters


def drawn(parser, seeds, folder, size=0):
    for seed in seeds:
        yield f"{parser} {seed}", *PARSERS[parser](random.Random(f"{parser} {seed}"), folder, size)


def shaped(folder, pieces):
    for name, shape in TABLES.items():
        yield name, "", partial(read_data, written(folder, name, shape(pieces)))
    for name, shape in DOCUMENTS.items():
        yield name, "", partial(open_file, written(folder, ".toml", shape(pieces)))


def outcome_of(read):
    """ "read", "refused", or what is wrong."""
    try:
        with warnings.catch_warnings(action="error", category=RuntimeWarning):
            warnings.simplefilter("error", UserWarning)
            read()
    except InputError as error:
        length = len(str(error))
        return "refused" if 10 < length <= LONGEST_REFUSAL else f"a refusal of {length}: {str(error)[:200]}"
    except Exception:
        return traceback.format_exc(limit=-3)[:1500]
    return "read"
