"""Which format a file has, told by its content, and the reader for each."""

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.arff import arff_sheet, is_arff
from problems.files.atomic import protect
from problems.files.content import Content, located, suffix_of
from problems.files.layout import delimited_sheet
from problems.files.libsvm import looks_like_libsvm
from problems.files.matrix_market import is_matrix_market, read_matrix_market
from problems.files.parquet import is_parquet, parquet_sheet
from problems.files.sheet import Sheet
from problems.files.text import Text
from problems.files.variables import Variables, lone, variables_in
from problems.files.workbook import is_workbook, workbook_text
from problems.settings.parts import DELIMITERS
from problems.settings.problem import Problem


def open_file(path: str, problem: Problem, *, least_width: int = 2) -> Sheet | Variables | Text:
    """Text is LIBSVM."""
    content, suffix = Content.at(path), suffix_of(path)
    protect(located(path))
    if content.start(4) == b"\xd0\xcf\x11\xe0":
        raise InputError(
            phrase("this Excel workbook is old or has a password: save the sheet as CSV or .xlsx")
        )
    if is_workbook(content):
        text, remarks = workbook_text(content, problem.sheet)
        sheet = delimited_sheet(text, "\t", problem.header, least_width=least_width)
        sheet.remarks.extend(remarks)
        return sheet
    if problem.sheet is not None:
        raise InputError(phrase("this is no workbook, so --sheet cannot apply"))
    if is_parquet(content):
        return parquet_sheet(content)
    if (variables := variables_in(content, suffix)) is not None:
        return variables
    text = Text.of(content, problem.encoding)
    if is_matrix_market(text):
        return lone(read_matrix_market(text))
    if is_arff(text):
        sheet = arff_sheet(text)
    elif suffix not in (".csv", ".tsv") and not problem.delimiter and looks_like_libsvm(text):
        return text
    else:
        delimiter = DELIMITERS.get(problem.delimiter or "", problem.delimiter)
        sheet = delimited_sheet(text, delimiter, problem.header, least_width=least_width)
    sheet.remarks.extend(text.remarks)
    return sheet
