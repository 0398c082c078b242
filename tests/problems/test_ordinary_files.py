"""Tables as people have them. Each must give the rows and features that its writer meant."""

import io
import lzma
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Problem, run
from problems.core.progress import watched_by
from problems.files import content, samples, selection
from problems.files.data import read_samples
from problems.files.preview import preview

RANDOM = np.random.RandomState(5)
NUMBERS = np.round(RANDOM.uniform(1, 9, (12, 3)), 2)
TOWNS = ["Oslo"] * 5 + ["Riga"] * 4 + ["Bern"] * 3
HOT = [[float(town == each) for each in ("Bern", "Oslo", "Riga")] for town in TOWNS]
TOWNED = np.column_stack([HOT, NUMBERS])


def line(*cells, sign=","):
    return sign.join(f"{round(each, 2)}" if isinstance(each, float) else str(each) for each in cells) + "\n"


def plain(sign=",", rows=NUMBERS):
    return "".join(line(*row, sign=sign) for row in rows.tolist())


def towns(rows=slice(None)):
    return "".join(line(town, *row) for town, row in zip(TOWNS[rows], NUMBERS[rows].tolist(), strict=True))


def summary(label, rows=slice(None), of=np.sum):
    return line(label, *of(NUMBERS[rows], axis=0).tolist())


def saved(**options):
    np.savetxt(text := io.StringIO(), NUMBERS, **options)
    return text.getvalue()


@pytest.fixture
def read(write):
    """The features with the target beside them, the features' names, and the report."""

    def read(text, name="data.txt", **settings):
        data = read_samples(Problem(data=write(text, name), **settings), classes=False)
        return np.column_stack([data.features, data.targets]), list(data.names), data.report

    return read


HEAD = "town,p,q,y\n"
PARTS = {"Oslo": slice(5), "Riga": slice(5, 9), "Bern": slice(9, 12)}


def grouped(label, above=False, of=np.sum):
    parts = ([towns(rows), summary(label.format(town), rows, of)] for town, rows in PARTS.items())
    return "".join("".join(part[::-1] if above else part) for part in parts)


SUMMED = {
    "a total and notes": towns() + summary("TOTAL:") + "\nNote: rounded,,,\nSource: a survey, 2020\n",
    "a total on top": summary("Total") + towns(),
    "subtotals": grouped("Subtotal") + summary("Grand total"),
    "one word for both": grouped("Итого") + summary("Итого"),
    "named subtotals": grouped("{} Total") + summary("Grand Total"),
    "subtotals above": grouped("Total {}", above=True),
    "means of groups": grouped("Mean", of=np.mean),
    "a pivot's margin": towns() + summary("All", of=np.mean),
    "statistics": towns() + "".join(summary(name, of=getattr(np, name)) for name in ("min", "max", "median")),
    "a sum and a mean": towns() + summary("Sum") + summary("Average", of=np.mean),
    "a total of rows that are gone": towns() + line("Total", 900.0, 800.0, 700.0),
    "no label": towns() + summary(""),
    "the header again": towns(slice(6)) + HEAD + towns(slice(6, None)),
}


@pytest.mark.parametrize("name", SUMMED)
def test_rows_that_sum_others_are_skipped_and_said(read, name):
    table, _, report = read(HEAD + SUMMED[name])
    assert table == approx(TOWNED)
    assert "skipped" in report


@pytest.mark.parametrize("name", SUMMED)
def test_they_are_found_when_the_labels_column_is_dropped(read, name):
    assert read(HEAD + SUMMED[name], drop="town")[0] == approx(NUMBERS)


@pytest.mark.parametrize("word", ["average", "total", "max", "all", "mean", "Total Recall"])
def test_a_class_that_sounds_like_a_total_is_data(read, word):
    assert read(HEAD + towns().replace("Bern", word))[0][:, 3:] == approx(NUMBERS)


@pytest.mark.parametrize("word", ["average", "Max", "Total Recall"])
def test_so_is_one_last_row_of_it_that_is_provably_no_such_thing(read, word):
    assert len(read(HEAD + towns() + line(word, 2.0, 8.5, 3.0))[0]) == 13


@pytest.mark.parametrize("word", ["All", "Total"])
def test_a_total_that_its_numbers_do_not_prove_is_asked_about(read, word):
    text = HEAD + towns() + line(word, 2.0, 8.5, 3.0)
    with pytest.raises(InputError, match=r"line 14 .*--totals skip or --totals keep"):
        read(text)
    assert [len(read(text, totals=answer)[0]) for answer in ("skip", "keep")] == [12, 13]


COMMAS = plain(" ").replace(".", ",")
NAMED = {
    "comments": "# made up\np,q,y\n"
    + plain(rows=NUMBERS[:5])
    + "  # a pause\n#1,2,3\n"
    + plain(rows=NUMBERS[5:]),
    "many comments": "# a, b; c\n" * 1500 + "p,q,y\n" + plain(),
    "comments after rows": "p q y\n" + plain(" ").replace("\n", "  # checked\n"),
    "savetxt": saved(header="p q y"),
    "savetxt with commas": saved(header="run 7\np,q,y", delimiter=",", footer="the end"),
    "savetxt with both": saved(header="p, q, y"),
    "decimal commas": "p q y\n" + COMMAS,
    "a footnote": "p\tq\ty\n" + plain("\t") + "* measured twice\n",
}


@pytest.mark.parametrize("name", NAMED)
def test_what_is_no_data_is_skipped_and_the_names_are_kept(read, name):
    table, names, _ = read(NAMED[name], target="y")
    assert (table, names) == (approx(NUMBERS), ["p", "q"])


def test_a_hash_may_begin_a_name_or_a_cell(read):
    assert read("#,# of rooms,y\n" + plain())[1] == ["#", "# of rooms"]
    assert read("# of rooms,q,y\n" + plain())[1] == ["# of rooms", "q"]
    assert read("p,q,y\n#N/A,1,2\n" + plain(), fill="p")[0][0] == approx([NUMBERS[:, 0].mean(), 1, 2])
    coloured = towns().replace("Oslo", "#ff0000").replace("Riga", "#00ff00")
    assert read(HEAD + coloured)[1][:3] == ["town=#00ff00", "town=#ff0000", "town=Bern"]


def test_spaces_part_columns_despite_decimal_commas_times_and_a_stray_tab(read):
    large = NUMBERS * [1, 100, 100] + 100.5
    assert read(plain(" ", large).replace(".", ","))[0] == approx(large)
    assert read(plain("   ").replace("\n", '\t"a name"\n'), target="3", drop="4")[0] == approx(NUMBERS)
    timed = "".join(f"{p} {9 + row}:30 {q} {y}\n" for row, (p, q, y) in enumerate(NUMBERS.tolist()))
    assert read(timed, drop="2")[0] == approx(NUMBERS)
    with pytest.raises(InputError, match="'9:30' is not a number; --drop 2"):
        read("p at q y\n" + timed)
    assert read("1 2:30\n0 1:45\n")[0].tolist() == [[0, 30, 1], [45, 0, 0]]


@pytest.mark.parametrize("header", ["1999,1998,1997", "532.5,633,780", "17001,16002,18003", "0,1,0"])
def test_numbers_unlike_those_below_are_asked_about(read, header):
    with pytest.raises(InputError, match="--header 1 or --header 0"):
        read(f"{header}\n{plain()}")
    assert read(f"{header}\n{plain()}", header=1)[0] == approx(NUMBERS)


@pytest.mark.parametrize("first", ["1,2,3", "0,0,0", "9,5,1", "5,4,100"])
def test_data_may_begin_with_whole_numbers(read, first):
    assert read(f"{first}\n{plain()}")[0][1:] == approx(NUMBERS)


def test_headers_that_pandas_counted(read):
    counted = "".join(line(row % 6, *each) for row, each in enumerate(NUMBERS.tolist()))
    assert read(",0,0,1\n" + counted)[0] == approx(NUMBERS)
    with pytest.raises(InputError, match="--header"):
        read("0,1\n" + plain(rows=NUMBERS[:, :2]))
    assert len(read("0,1\n0.5,0.88\n1.5,0.07\n2.5,-0.8\n")[0]) == 4  # a cosine


@pytest.mark.parametrize("word", ["none", "-"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_word_that_could_be_a_gap_is_judged_by_the_whole_column(read, monkeypatch, word, order):
    monkeypatch.setattr(content, "CHUNK", 1000)  # so that many batches hold only that word
    many = [f"{word},{row % 7}\n" for row in range(2000)]
    as_class = lzma.compress(("pain,y\n" + "".join([*many, "mild,1\n"][::order])).encode(), preset=0)
    assert read(as_class)[0].shape == (2001, 3)
    assert read("dose,y\n" + "".join([*many, "2.5,1\n"][::order]))[0].tolist() == [[2.5, 1]]


def test_numbers_after_many_words_are_not_taken_for_classes(read):
    with pytest.raises(InputError, match="line 2, column 'p': 'low' is not a number"):
        read("p,y\n" + "low,1\n" * 300 + "".join(f"{row % 50},2\n" for row in range(900)))


def test_true_and_false_are_one_feature_unless_classes_are_asked_for(read):
    text = "wet,y\nTrue,1\nFALSE,2\nfalse,3\n"
    assert read(text)[0].tolist() == [[1, 1], [0, 2], [0, 3]]
    assert read(text, one_hot="wet")[1] == ["wet=FALSE", "wet=True"]
    assert read(text, target="wet")[0].tolist() == [[1, 1], [2, 0], [3, 0]]


def test_case_is_ignored_aloud_and_a_flag_keeps_it(read, write):
    text = "allele,y\nBb,1\nBB,2\nbb,3\nx,4\n"
    assert "Bb/BB/bb in column 'allele' (--case-sensitive" in read(text)[2]
    assert read(text, case_sensitive=True)[1] == ["allele=BB", "allele=Bb", "allele=bb", "allele=x"]
    problem = Problem(data=write(text), target="allele", positive="bb", case_sensitive=True)
    assert read_samples(problem, classes=True).targets.tolist() == [-1, -1, 1, -1]


def test_a_sparse_column_can_be_filled_in_as_well_as_dropped(read):
    text = "age,deck,y\n,A,1\n20,,2\n,B,3\n40,A,4\n"
    assert "column 'age' (--drop 1 leaves it out, and --fill 1 fills it in)" in read(text)[2]
    table, names, _ = read(text, fill="age,deck")
    assert names == ["age", "deck=?", "deck=A", "deck=B"]
    assert table.tolist() == [[30, 0, 1, 0, 1], [20, 1, 0, 0, 2], [30, 0, 0, 1, 3], [40, 0, 1, 0, 4]]
    with pytest.raises(InputError, match="target, so it cannot be filled"):
        read(text, fill="y")


@pytest.mark.parametrize(("sign", "mark"), [(",", "."), (";", ","), (" ", "."), ("\t", ",")])
def test_a_file_of_many_blocks_reads_as_its_lines_do(read, monkeypatch, sign, mark):
    """Plain blocks go through numpy and the others do not, and the features then move within their store."""
    monkeypatch.setattr(content, "CHUNK", 3000)
    monkeypatch.setattr("problems.files.encoding.FEW_CELLS", 0)
    numbers = np.round(np.random.RandomState(0).randn(3000, 4), 2)
    lines = plain(sign, numbers).replace(".", mark).splitlines(keepends=True)
    for place, odd in ((2500, "\n"), (1700, line("NA", 1, 2, 3, sign=sign)), (900, "# a pause\n")):
        lines.insert(place, odd)
    table, _, report = read("".join(lines), target="2")
    assert table.tolist() == numbers[:, [0, 2, 3, 1]].tolist()
    assert "dropped 1 row" in report
    with pytest.raises(InputError, match="line 3004, column 3: 'oops'"):
        read("".join(lines) + line(1, 2, "oops", 4, sign=sign))


def test_a_quoted_cell_may_span_blocks(read, monkeypatch):
    monkeypatch.setattr(content, "CHUNK", 50)
    rows = "".join(f'"one\n# two {row % 2}",{row}\n' for row in range(100))
    assert read("note,y\n" + rows)[0].tolist() == [[1 - row % 2, row % 2, row] for row in range(100)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,2\n" * 100_001, "rows are past"),
        ("1,2,3,4,5,6\n" * 90_000, "500,000 numbers"),
        ("".join(f"w{row % 30},1\n" for row in range(90_000)), "500,000 numbers"),
        ("".join(f"w{row % 1001},1\n" for row in range(90_000)), "different texts"),
        ("1 1:1 2:1 3:1 4:1 5:1 6:1\n" * 90_000, "500,000 numbers"),
        ("1 1:1\n" * 90_000 + "1 5000001:1\n", "line 90001: feature index 5000001"),
    ],
    ids=lambda value: value[:15],
)
def test_a_limit_is_met_before_the_file_is_read_through(read, monkeypatch, text, cause):
    """Reading would stop at the fault, which stands before the row that passes the limit."""
    monkeypatch.setattr(samples, "MAX_ROWS", 100_000)
    monkeypatch.setattr(samples, "MAX_NUMBERS", 500_000)
    monkeypatch.setattr(selection, "LONG", 50_000)
    lines = text.splitlines(keepends=True)
    lines[70_000] = lines[70_000].replace("1", "x!")
    with pytest.raises(InputError, match=cause):
        read("".join(lines), header=None if ":" in text else 0)


@pytest.mark.parametrize(
    "text",
    ["0,1,2\n", "0\n0.0\n1.0\n2.0\n", ",0\n0,0.0\n1,1.0\n2,2.0\n", "0,0\n1,1\n2,2\n", "0,1,2\n0.0,1.0,2.0\n"],
)
def test_the_matrix_s_size_settles_how_its_vector_is_read(write, text):
    problem = Problem(matrix=write("1,0,0\n0,2,0\n0,0,4\n", "a.csv"), rhs=write(text, "b.csv"))
    assert run(Experiment(problem, iterations=0)).problem.x_star == approx([0, 0.5, 0.5])


def test_a_vector_that_is_too_long_does_not_lose_its_first_entry(write):
    problem = Problem(matrix=write("1,0\n0,2\n", "a.csv"), rhs=write("5\n1\n2\n", "b.csv"))
    with pytest.raises(InputError, match="not 3×1"):
        run(Experiment(problem))


def test_the_fit_takes_over_the_preview_s_reading_unless_something_has_changed(write):
    def fitted(problem):
        stages = []
        with watched_by(lambda stage, share: stages.append(stage)):
            return read_samples(problem, classes=False).targets.tolist(), "Reading" in stages

    problem = Problem(data=write("a,b,y\n1,4,7\n2,6,8\n3,5,9\n"))
    assert fitted(preview(replace(problem, standardize=True)).problem) == ([7, 8, 9], False)
    assert fitted(replace(preview(problem).problem, target="b")) == ([4, 6, 5], True)
    preview(problem)
    write("a,b,y\n1,4,70\n2,6,80\n")
    assert fitted(problem) == ([70, 80], True)
