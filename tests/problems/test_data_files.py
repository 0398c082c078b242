import gzip
import tracemalloc

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import minimize

from problems import Experiment, InputError, Problem, run
from problems.core.progress import Cancelled, watched_by
from problems.files import content, samples
from problems.files.data import read_samples
from tests.problems.data_forms import CLASSES, CLEAN, FEATURES, FORMS, libsvm, table


def read(path, classes=True, **settings):
    features, targets, report, _ = read_samples(Problem(data=path, **settings), classes=classes)
    return features.tolist(), targets.tolist(), report


@pytest.fixture(scope="module")
def optimum():
    scale = np.array([1, 1, 1e-3])

    def f(z):
        return np.logaddexp(0, -CLASSES * (FEATURES @ (z * scale))).mean() + 0.05 * np.sum((z * scale) ** 2)

    found = minimize(f, np.zeros(3), method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-15})
    return found.fun, found.x * scale


@pytest.mark.parametrize("name", FORMS)
def test_each_form_has_the_clean_file_s_optimum(write, optimum, name):
    path = write(FORMS[name], name)
    assert read(path)[:2] == (FEATURES.tolist(), CLASSES.tolist())
    facts = run(Experiment(Problem("logistic", data=path, mu=0.1), iterations=0)).problem
    assert facts.f_star == approx(optimum[0], rel=1e-12)
    assert facts.x_star == approx(optimum[1], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("excel-ru.csv", ["'годен', да (", "against Нет", "decimal commas", "cp1251"]),
        ("dos-ru.csv", ["'годен'", "cp866"]),
        ("padded-title.csv", ["skipped 2 lines of title"]),
        ("headless.csv", ["no header", "target: column 4"]),
        ("pandas.csv", ["dropped column 1, an unnamed index"]),
        ("missing.csv", ["Read 30 rows, 3 features", "dropped 4 rows with missing values"]),
        ("totals.csv", ["skipped the totals in line 32"]),
        ("from-zero.txt", ["indices from 0"]),
    ],
)
def test_whatever_was_guessed_or_dropped_is_reported(write, name, said):
    report = read(write(FORMS[name], name))[2]
    assert [words for words in said if words not in report] == []


@pytest.mark.parametrize(
    ("text", "cause", "settings", "features"),
    [
        (
            'a,y\n"1,234",0\n"2,500",1\n',
            "may be 1.234 or 1234.*--decimal",
            {"decimal": "point"},
            [1234, 2500],
        ),
        ("a\ty\n1,234\t0\n2,500\t1\n", "--decimal comma", {"decimal": "comma"}, [1.234, 2.5]),
        ("a;y\n1.234;0\n2.500;1\n", "--decimal", {"decimal": "comma"}, [1234, 2500]),
        ("2020,y\n" + "5,cat\n6,dog\n" * 3, "header or data.*--header 1", {"header": 1}, [5, 6] * 3),
        ("1,owl\n" + "5,cat\n6,dog\n" * 3, "--header 0", {"header": 0, "positive": "cat"}, [1] + [5, 6] * 3),
        ("7,8,9\n\na,y\n1,0\n2,1\n", "--header", {"header": 3}, [1, 2]),
        ("a:y\n1:0\n2:1\n", "--delimiter", {"delimiter": ":"}, [1, 2]),
        (
            "a,day,y\n1,2026-01-02,0\n2,2026-01-03,1\n",
            "'day': '2026-01-02'.*--drop 2",
            {"drop": "day"},
            [1, 2],
        ),
        ("a,y\n1,no\n2,да\n".encode("koi8-r"), "no class", {"encoding": "koi8-r", "positive": "да"}, [1, 2]),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(write, text, cause, settings, features):
    path = write(text)
    with pytest.raises(InputError, match=cause):
        read(path, positive=settings.get("positive"))
    assert read(path, **settings)[0] == [[value] for value in features]


def test_a_word_for_totals_amid_the_rows_is_data(write):
    assert len(read(write("kind,y\nmean,0\nkind,1\nmean,1\n"), header=1)[0]) == 3


def test_a_decimal_mark_that_first_comes_late(write):
    rows = "".join(f"{number};{number % 2}\n" for number in range(30_000))
    assert read(write("a;y\n" + rows + "0,5;1\n"))[0][-2:] == [[29_999], [0.5]]


@pytest.mark.parametrize("target", ["y", "Y", "1"])
def test_the_target_is_chosen_by_name_or_number(write, target):
    assert read(write("y,a\n7,1.5\n8,0\n"), False, target=target)[:2] == ([[1.5], [0]], [7, 8])


@pytest.mark.parametrize("header", ["", "a,,y,b,\n"])
def test_a_blank_column_does_not_shift_the_numbers_of_the_others(write, header):
    assert read(write(header + "1.5,,7,0,\n0,,8,-2,\n"), False, target="3")[:2] == (
        [[1.5, 0], [0, -2]],
        [7, 8],
    )


def test_words_are_one_hot_encoded_and_so_are_numbers_when_asked(write):
    path = write("size,place,kind\n1,north,cat\nNA,east,dog\n2,South,dog\n3, south,owl\n")
    assert read(path, positive="DOG")[:2] == ([[1, 1, 0], [2, 0, 1], [3, 0, 1]], [-1, 1, -1])
    assert "one-hot encoded column 'place'" in read(path, positive="dog")[2]
    assert read(path, positive="dog", one_hot="size", drop="2")[0] == np.eye(3).tolist()


def test_one_word_has_one_spelling_and_near_twins_are_pointed_out(write):
    features, _, report = read(write("town,y\nЕйск,0\nЕи\u0306ск,1\nЕйск.,0\n"))
    assert features == [[1, 0], [1, 0], [0, 1]]
    assert "'Ейск' and 'Ейск.' count as different" in report


def test_identifiers_are_pointed_out_and_only_words_are_dropped(write):
    rows = "".join(f"{i + 1},Ann {i},{i * 7 % 11},{i * i % 5},{i % 2}\n" for i in range(25))
    path = write("row,name,patient_id,height,y\n" + rows)
    features, _, report = read(path)
    assert len(features[0]) == 3
    assert "dropped column 'name', whose words only identify" in report
    assert "columns 'row', 'patient_id' may only identify the rows: --drop 1,3" in report
    assert "may only" not in read(path, drop="1,3")[2]


def test_a_dropped_column_s_gaps_lose_no_rows(write):
    path = write("a,note,y\n1,,0\n2,x,1\n3,,1\n4,z,0\n")
    assert "dropped 2 rows with missing values, most often in column 'note'" in read(path)[2]
    assert read(path, drop="note")[0] == [[1], [2], [3], [4]]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "a,b,y\n", "no rows below the header"),
        ("a.csv", CLEAN + "1,2\n", "line 32 has 2 columns, but the others have 4"),
        ("a.csv", "1,2\n" + table(header=""), "line 1 has 2 columns"),
        ("a.csv", CLEAN + "1,oops,1,1\n", "line 32, column 'b': 'oops' is not a number"),
        ("a.csv", CLEAN + "inf,2,1,1\n", "line 32, column 'a': 'inf'"),
        ("a.csv", CLEAN + "1_0,2,1,1\n", "'1_0' is not a number"),
        ("a.csv", CLEAN + "1e31,2,1,1\n", "past the limit of 1e\\+30"),
        ("a.csv", CLEAN + '"1,2,1,1\n' + CLEAN * 5, "line 32: .*quotation mark"),
        ("a.csv", '# a note\n"' + CLEAN * 5, "line 2: .*quotation mark"),
        ("a.csv", 'Results\n\n"' + CLEAN * 5, "line 3: .*quotation mark"),
        ("a.csv", "a;y\n1,5;1\n2.5;0\n", "line 3, column 'a': '2.5' is not a number with a decimal comma"),
        ("a.csv", "a,y\n5%,1\n7%,0\n", "'5%' is not a number"),
        ("a.csv", "Country,2019,2020\nA,0.5,1\nB,0.7,0\n", "line 1 may be a header or data"),
        ("a.csv", "x,y\n1,5,2,5\n2,5,4,5\n3,1,7,2\n", "line 1 has 2 columns, but the others have 4"),
        ("a.csv", "x,y\n4,5,1\n2,5,0\n3,1,1\n", "line 1 has 2 columns, but the others have 3"),
        ("a.csv", "a;y\n400,00р.;1\n7,50р.;0\n", "'400,00р.' is not a number"),
        ("a.csv", "a;y\n01.янв;1\n02.фев;0\n", "'01.янв' is not a number"),
        ("a.csv", "1,x,3,1\n1,2,3,0\n2,2,3,1\n", "line 1 may be a header or data"),
        ("a.csv", CLEAN + "1,2,3,4\n", "3 classes .*--positive"),
        ("a.csv", "1,1\n2,1\n", "only one class"),
        ("a.csv", "0,1\n0,0\n", "every feature is zero"),
        ("a.csv", "just some words\n", "neither LIBSVM"),
        ("a.csv", "рост,вес,y\n1,2,0\n".encode() + b"1,2,\xff\n", "line 3 is not utf-8"),
        ("a.xlsx", b"PK\x03\x04", "save the sheet as CSV"),
        ("a.bin", b"\0\0\0\1", "not a text file"),
        ("a.gz", gzip.compress(b"1 1:2\n" * 99)[:-9], "cannot be unpacked"),
        ("a", "1 1:2\n0 1:x\n", "line 2: 'x' is not a number"),
        ("a", "1 1:2\n0 oops\n", "line 2: expected index:value"),
        ("a", "1 1:2\n1:3 2:4\n", "line 2: the label is missing"),
        ("a", "1 1:2 1:3\n", "feature 1 is given twice"),
        ("a", "1 2000000000:1\n0 1:1\n", "index 2000000000 is past the limit of 5,000,000"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(write, name, text, cause):
    path = write(text, name)
    with pytest.raises(InputError, match=cause) as refusal:
        run(Experiment(Problem("logistic", data=path)))
    assert str(refusal.value).startswith(path)


def test_an_unknown_target_or_class_lists_the_known_ones(write):
    with pytest.raises(InputError, match="no target column 'z'; the columns are a, b, c, y"):
        read(write(CLEAN), target="z")
    with pytest.raises(InputError, match=r"no class '5'.*0, 1"):
        read(write(CLEAN), positive="5")


def test_a_file_that_unpacks_past_the_limit_is_refused_without_being_held(write):
    path = write(gzip.compress(b"1 1:1\n" * 2_000_000) * 45, "a.gz")
    tracemalloc.start()
    with pytest.raises(InputError, match="unpacked, the file is larger than the limit of 500 MB"):
        read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < content.MAX_BYTES / 5


@pytest.mark.parametrize("name", ["clean.csv", "libsvm"])
@pytest.mark.parametrize(
    ("limit", "cause"), [("MAX_NUMBERS", "limit of 20 numbers"), ("MAX_ROWS", "rows are past")]
)
def test_the_other_limits_are_named(write, monkeypatch, name, limit, cause):
    monkeypatch.setattr(samples, limit, 20)
    with pytest.raises(InputError, match=cause):
        read(write(FORMS[name], name))


@pytest.mark.parametrize("text", [table(header=""), libsvm()], ids=["csv", "libsvm"])
def test_reading_tells_its_progress_and_stops_when_told(write, text):
    shares = []

    def watch(stage, share):
        shares.append(share)
        if share > 0.5:
            raise Cancelled

    with watched_by(watch), pytest.raises(Cancelled):
        read(write(text * 1500, "data"))
    assert len(set(shares)) > 2


PIECES = st.sampled_from(
    [
        "1",
        "0",
        "-2.5",
        "2,5",
        "1e30",
        "1e-30",
        "a",
        "я",
        "NA",
        "",
        '"',
        "1:2",
        "2:1",
        "#",
        " ",
        ";",
        "sep=;",
        "Total",
    ]
)
WRITES = settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])


def outcome_of(path, family, **settings):
    try:
        return run(Experiment(Problem(family, data=path, **settings), iterations=3)).problem.notes[-1]
    except InputError as error:
        return str(error)


@WRITES
@given(
    rows=st.integers(1, 3).flatmap(lambda n: st.lists(st.lists(PIECES, min_size=n, max_size=n), max_size=5)),
    separator=st.sampled_from(", \t;"),
    encoding=st.sampled_from(["utf-8", "utf-16", "cp1251"]),
    family=st.sampled_from(["logistic", "least-squares"]),
    header=st.sampled_from([None, None, 0, 2]),
)
def test_any_text_gives_a_result_or_a_message_that_names_the_file(
    write, rows, separator, encoding, family, header
):
    data = "\n".join(separator.join(row) for row in rows).encode(encoding)
    path = write(data, f"data{hash(data)}")
    assert outcome_of(path, family, header=header, standardize=True).startswith(("AᵀA", path))


@WRITES
@given(
    name=st.sampled_from(list(FORMS)),
    place=st.integers(0, 300),
    junk=st.binary(max_size=6),
    cut=st.integers(0, 9),
)
def test_so_does_any_damage_to_a_good_file(write, name, place, junk, cut):
    data = FORMS[name].encode() if isinstance(FORMS[name], str) else FORMS[name]
    data = data[:place] + junk + data[place + cut :]
    path = write(data, f"{hash(data)}{name}")
    assert outcome_of(path, "logistic", mu=0.1).startswith(("AᵀA", path))
