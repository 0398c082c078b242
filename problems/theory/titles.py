"""What a sentence calls a method."""

from problems.core.phrases import phrase
from problems.methods.rule import Rule

# Where a rule's title would not do in a sentence.
TITLES = {
    "hb-average": phrase("averaged heavy ball"),
    "subgradient": phrase("the subgradient method"),
    "cg": phrase("the conjugate gradient method"),
    "ogm": phrase("the optimised gradient method"),
}


def title_of(rule: Rule) -> str:
    return TITLES.get(rule.name, rule.title)
