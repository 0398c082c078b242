"""Parquet files, through pyarrow, which is an extra."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.files.content import Content, check_unpacked, parsing
from problems.files.sheet import Batch, Cells, Plain, Sheet, batch_rows

PARQUET = "Parquet"  # verbatim: a format's name


def is_parquet(content: Content) -> bool:
    return content.start(5) == b"PAR1\x15"


def parquet_sheet(content: Content) -> Sheet:
    try:
        from pyarrow.parquet import ParquetFile
    except ImportError:
        raise InputError(
            phrase("a Parquet file needs pyarrow: install the extra `parquet`, or run pip install pyarrow")
        ) from None

    with content.opened() as file, parsing(PARQUET):
        table = ParquetFile(file)
        rows, schema = table.metadata.num_rows, table.schema_arrow
        check_unpacked(sum(table.metadata.row_group(n).total_byte_size for n in range(table.num_row_groups)))
        # pandas saves its index last, where it would be taken for the target.
        index = (schema.pandas_metadata or {}).get("index_columns", [])
        order = sorted(range(len(schema.names)), key=lambda place: schema.names[place] not in index)
    if not order:
        raise InputError(phrase("the file is empty"))

    def batches(plain: Plain) -> Iterator[Batch]:
        done = 0
        with content.opened() as file, parsing(PARQUET):
            for part in ParquetFile(file).iter_batches(batch_rows(len(order))):
                checkpoint(phrase("Reading"), done / rows)
                yield Batch(
                    range(done + 1, done + 1 + len(part)), [_cells(part.column(place)) for place in order]
                )
                done += len(part)

    return Sheet(len(order), [schema.names[place] for place in order], lambda: rows, batches)


def _cells(column: Any) -> Cells:
    from pyarrow import types

    if types.is_integer(column.type) or types.is_floating(column.type):
        return np.asarray(column.to_numpy(zero_copy_only=False), float)
    return ["" if value is None else str(value) for value in column.to_pylist()]
