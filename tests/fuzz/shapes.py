"""Files of about n pieces in awkward shapes. The time to read each must grow no faster than n."""


def _each(template, n, mark=""):
    return mark.join(template.format(i=i, odd=i % 2) for i in range(1, n + 1))


def _wide(n, name="c{i}", cell="{i}", mark=","):
    return _each(name, n, mark) + "\n" + (_each(cell, n, mark) + "\n") * 3


ARFF = "@relation r\n@attribute x real\n"
MARKET = "%%MatrixMarket matrix coordinate real general\n"
TABLES = {
    "wide.csv": _wide,
    "wide, one name.csv": lambda n: _wide(n, "x"),
    "wide, no names.csv": lambda n: _wide(n, ""),
    "wide, numbered.csv": lambda n: _wide(n, "{i}"),
    "wide, indexes.csv": lambda n: _wide(n, "Unnamed: {i}"),
    "wide, words.csv": lambda n: _wide(n, cell="w{i}"),
    "wide, empty.csv": lambda n: _wide(n, cell=""),
    "wide, quoted.csv": lambda n: _wide(n, '"c {i}"', '"{i},5"'),
    "wide, spaces.txt": lambda n: _wide(n, mark=" "),
    "one line.csv": lambda n: _each("{i}", n, ","),
    "one cell.csv": lambda n: "a,y\n1,0\n" + "1" * 5 * n + "x,1\n",
    "open quote.csv": lambda n: 'a,y\n"' + "1,0\n" * n,
    "comments.csv": lambda n: "# no data\n" * n,
    "comments.txt": lambda n: "# no data\n" * n + "1 1:1\n0 1:2\n",
    "titles.csv": lambda n: "A title\n" * n + "a,y\n1,0\n2,1\n",
    "blank.csv": lambda n: "\n" * n + "a,y\n1,0\n" + ",\n" * n + "2,1\n",
    "labels.csv": lambda n: _each("a{i},b{i}\n", n),
    "labels.txt": lambda n: "1\n0\n" * n,
    "labels, then a pair.txt": lambda n: "1\n0\n" * n + "1 1:1\n",
    "classes.csv": lambda n: "a,y\n" + _each("{i},b{i}\n", n),
    "totals.csv": lambda n: "a,b,y\n1,2,0\n2,1,1\n" + "Total,3,1\n" * n,
    "subtotals.csv": lambda n: "a,b,y\n" + "u,2,0\nv,1,1\nTotal,3,1\n" * (n // 3),
    "zeros.csv": lambda n: "0,0,0\n" * n,
    "headers.csv": lambda n: "a,b,y\n1,2,0\n" * n,
    "notes.csv": lambda n: "a,b,y\n1,2,0\n2,1,1\n" + "A note\n" * n,
    "missing.csv": lambda n: "a,b,y\n1,2,0\n" + "NA,,1\n" * n,
    "ragged.csv": lambda n: "".join("1," * (i % 9) + "1\n" for i in range(n)),
    "wide.svm": lambda n: "".join(f"{y} " + _each("{i}:1", n, " ") + "\n" for y in (0, 1)),
    "falling.svm": lambda n: "1 " + " ".join(f"{i}:1" for i in range(n, 0, -1)),
    "diagonal.svm": lambda n: _each("{odd} {i}:1\n", n),
    "wide.arff": lambda n: ARFF + _each("@attribute a{i} real\n", n) + "@data\n" + "1," * n + "1\n{0 1}\n",
    "classes.arff": lambda n: (
        ARFF + f"@attribute y {{{_each('c{i}', n, ',')}}}\n@data\n" + _each("1,c{i}\n", n)
    ),
    "comments.arff": lambda n: "% no data\n" * n + ARFF,
    "comments.mtx": lambda n: MARKET + "% no data\n" * n,
    "one number.mtx": lambda n: MARKET + "1 1 1\n1 1 " + "1" * n + "x\n",
    "repeats.mtx": lambda n: MARKET + f"2 2 {n}\n" + "1 1 1\n" * n,
}
DOCUMENTS = {
    "steps": lambda n: "[[steps]]\n" * (n // 10),
    "faint steps": lambda n: "[[steps]]\n" + _each("[[steps]]\nfaint = true\nproblem.kappa = {i}\n", n // 30),
    "methods": lambda n: "methods = [" + '"gd",' * n + "]",
    "ghosts": lambda n: '[[ghosts]]\nmethod.name = "gd"\n' * (n // 5),
    "keys": lambda n: _each("k{i} = 1\n", n),
    "dotted key": lambda n: "a." * n + "a = 1",
    "dotted table": lambda n: "[" + "a." * n + "a]",
    "nested": lambda n: "methods = " + "[" * n + "]" * n,
    "start": lambda n: "problem.x0 = [" + "1," * n + "]",
    "comments": lambda n: "# nothing\n" * n,
}
