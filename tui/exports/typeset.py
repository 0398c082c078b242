"""The κ table as Markdown and as LaTeX, with every count exact."""

import re
from collections.abc import Callable

from problems.core.notation import tolerance
from problems.core.phrases import phrase, translated
from problems.core.text import printable
from problems.objectives.objective import Objective
from problems.scenes.wording import subject
from problems.theory.kappa_table import KappaTable
from problems.views import kappa_table

LATEX_METRICS = {
    "gap": "f - f^*",
    "distance": r"\|x - x^*\|",
    "grad_norm": r"\|\nabla f\|",
}
LATEX_TEXT = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "'": r"\textquotesingle{}",
    '"': r"\texttt{\char34}",  # babel makes it a command in Russian and German
    "–": "--",
    "\N{NO-BREAK SPACE}": "~",
    "°": r"\textdegree{}",
    **{
        symbol: f"$\\{name}$"
        for symbol, name in zip(
            "αβκμλρ×·∞",
            ["alpha", "beta", "kappa", "mu", "lambda", "rho", "times", "cdot", "infty"],
            strict=True,
        )
    },
}


def _markdown_text(text: str) -> str:
    """GitHub also reads $ as mathematics, :name: as an emoji, and www. or @ as a link."""
    return re.sub(r"[\\`*_\[\]<>|&~^#$:@]|(?<=www)\.", r"\\\g<0>", printable(text))


def _latex_text(text: str) -> str:
    unjoined = {"-": "-{}", ",": ",{}"} if re.search(r"--|,,", text) else {}  # a pair would be a ligature
    return printable(text).translate(str.maketrans(LATEX_TEXT | unjoined))


def _rows(
    table: KappaTable, label_text: Callable[[str], str], own_text: Callable[[str], str]
) -> list[list[str]]:
    """The heading, a row for each κ, and the slopes if there are several."""
    rows = [[own_text("κ"), *(label_text(cell.label) for cell in table.rows[0].methods)]]
    pairs = [
        (kappa_table.kappa_text(row, 6), [*map(kappa_table.cell_pair, row.methods)]) for row in table.rows
    ]
    if len(table.rows) > 1 and not table.noisy:
        pairs.append((kappa_table.SLOPE, [*map(kappa_table.slope_pair, table.slopes)]))
    for name, cells in pairs:
        texts = (
            translated(measured.text) + (predicted and f" ({translated(predicted)})")
            for measured, predicted in cells
        )
        rows.append([own_text(text) for text in (translated(name), *texts)])
    return rows


def _caption(title: str, table: KappaTable, problem: str, text: Callable[[str], str]) -> str:
    return f"{translated(title)}: {text(kappa_table.legend(table))}. {text(problem)}."


def markdown(table: KappaTable, objective: Objective) -> str:
    heading, *body = _rows(table, _markdown_text, str)
    lines = [f"| {' | '.join(row)} |" for row in (heading, ["--:"] * len(heading), *body)]
    title = translated(kappa_table.title(table)).replace("*", r"\*")
    return "\n".join([_caption(title, table, subject(objective), _markdown_text), "", *lines, ""])


def latex(table: KappaTable, objective: Objective) -> str:
    """It needs no package."""
    heading, *body = ("    " + " & ".join(row) + r" \\" for row in _rows(table, _latex_text, _latex_text))
    tol = re.sub(r"e(-?\d+)", r" \\cdot 10^{\1}", tolerance(table.tol)).removeprefix(r"1 \cdot ")
    goal = phrase("{inequality} of its start", inequality=f"${LATEX_METRICS[table.metric]} \\le {tol}$")
    title = kappa_table.title(table, goal, f"${LATEX_METRICS[table.metric]}$")
    caption = _caption(title, table, subject(objective), _latex_text)
    lines = [
        r"\begin{table}",
        r"  \centering",
        rf"  \begin{{tabular}}{{{'r' * (len(table.rows[0].methods) + 1)}}}",
        r"    \hline",
        heading,
        r"    \hline",
        *body,
        r"    \hline",
        r"  \end{tabular}",
        rf"  \caption{{{caption}}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
