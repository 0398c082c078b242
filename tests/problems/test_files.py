import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from problems import Experiment, InputError, Problem, run
from problems.files import read_samples

FEATURES, CLASSES = [[1.5, 0], [0, -2], [3, 4]], [1, -1, 1]
CLEAN = "a,b,y\n1.5,0,1\n0,-2,0\n3,4,1\n"


def read(path, target=None, positive=None, classes=True):
    features, targets, report = read_samples(path, target, positive, classes=classes)
    return features.tolist(), targets.tolist(), report


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("plain.csv", CLEAN),
        ("headless.csv", "1.5,0,1\n0,-2,-1\n3,4,+1"),
        ("tabs.tsv", CLEAN.replace(",", "\t")),
        ("semicolons.txt", CLEAN.replace(",", ";")),
        ("windows.csv", "\ufeff" + CLEAN.replace("\n", "\r\n\r\n")),
        ("trailing.csv", CLEAN.replace("\n", ",\n")),
        ("wide.csv", CLEAN.encode("utf-16")),
        ("words.csv", '"a, in cm",b,y\n1.5, 0, Yes\n"0",-2,no\n3,4,yes \n'),
        ("headless-words.csv", "1.5,0,yes\n0,-2,no\n3,4,yes\n"),
        ("pandas.csv", ",0,1,2\n0,1.5,0,2\n1,0,-2,1\n2,3,4,2\n"),
        ("libsvm", "+1 1:1.5\n-1 2:-2 \n+1 1:3 2:4\n"),
        ("from-zero.txt", "# comment\n1 qid:7 0:1.5 # more\n0 1:-2\n\n1 1:4 0:3\n"),
    ],
)
def test_each_form_gives_the_same_data(write, name, content):
    assert read(write(content, name))[:2] == (FEATURES, CLASSES)


@pytest.mark.parametrize("target", ["y", "1"])
def test_the_target_is_chosen_by_name_or_number(write, target):
    assert read(write("y,a,b\n7,1.5,0\n8,0,-2\n9,3,4\n"), target, classes=False)[:2] == (FEATURES, [7, 8, 9])


@pytest.mark.parametrize("header", ["", "a,,y,b,\n"])
def test_a_blank_column_does_not_shift_the_numbers_of_the_others(write, header):
    path = write(header + "1.5,,7,0,\n0,,8,-2,\n3,,9,4,\n")
    assert read(path, "3", classes=False)[:2] == (FEATURES, [7, 8, 9])


def test_whatever_was_changed_is_reported(write):
    path = write("size,place,kind\n1,north,cat\nNA,north,dog\n2,South,dog\n3,south,owl\n")
    features, classes, report = read(path, positive="DOG")
    assert (features, classes) == ([[1, 1, 0], [2, 0, 1], [3, 0, 1]], [-1, 1, -1])
    assert report == (
        "Read 3 rows, 3 features; positive class: column 'kind' = dog (1 row); "
        "dropped 1 row with missing values; one-hot encoded 1 text column."
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "a,b,y\n", "no rows below the header"),
        ("a.csv", CLEAN + "1,2\n", "line 5 has 2 columns, but line 1 has 3"),
        ("a.csv", CLEAN + "1,oops,1\n", "line 5, column 'b': 'oops' is not a number"),
        ("a.csv", CLEAN + "inf,2,1\n", "line 5, column 'a': 'inf'"),
        ("a.csv", "1,x,3,1\n1,2,3,0\n2,2,3,1\n", "line 1 is neither a header nor data"),
        ("a.csv", "a;y\n1,5;1\n2,5;0\n", "line 2, column 'a': '1,5' is not a number"),
        ("a.csv", CLEAN + "1,2,3\n", "3 classes .*--positive"),
        ("a.csv", "1,1\n2,1\n", "only one class"),
        ("a.csv", "0,1\n0,0\n", "every feature is zero"),
        ("a.csv", "just some words\n", "neither LIBSVM"),
        ("a.csv", b"a,y\n1,\xe4\xe0\n", "line 2 is not UTF-8"),
        ("a.gz", b"\x1f\x8b\x08\x00\x00", "not a text file"),
        ("a", "1 1:2\n0 1:x\n", "line 2: 'x' is not a number"),
        ("a", "1 1:2\n0 oops\n", "line 2: expected index:value"),
        ("a", "1 1:2\n1:3 2:4\n", "line 2: the label is missing"),
        ("a", "1 1:2 1:3\n", "feature 1 is given twice"),
        ("a", "1 2000000000:1\n0 1:1\n", "index 2000000000 is past the limit"),
        ("a", "1 40000000:1\n0 1:1\n", "past the limit of 50,000,000 cells"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(write, name, content, cause):
    path = write(content, name)
    with pytest.raises(InputError, match=cause) as refusal:
        read(path)
    assert str(refusal.value).startswith(path)


def test_an_unknown_target_or_class_lists_the_known_ones(write):
    with pytest.raises(InputError, match="no target column 'z'; the columns are a, b, y"):
        read(write(CLEAN), target="z")
    with pytest.raises(InputError, match=r"no class '5'.*0, 1"):
        read(write(CLEAN), positive="5")


PIECES = st.sampled_from(["1", "0", "-2.5", "1e30", "1e-30", "a", "NA", "", '"', "1:2", "2:1", "#", " ", ";"])


@settings(max_examples=400, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    rows=st.integers(1, 3).flatmap(lambda n: st.lists(st.lists(PIECES, min_size=n, max_size=n), max_size=5)),
    separator=st.sampled_from([",", " ", "\t"]),
    family=st.sampled_from(["logistic", "least-squares"]),
)
def test_any_text_gives_a_result_or_a_message_that_names_the_file(write, rows, separator, family):
    text = "\n".join(separator.join(row) for row in rows)
    path = write(text, f"data{hash(text)}")
    try:
        outcome = run(Experiment(Problem(family, data=path), iterations=3)).problem.notes[-1]
    except InputError as error:
        outcome = str(error)
    assert outcome.startswith(("Read ", path))
