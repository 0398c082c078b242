"""What the κ table shows: whose steps grow most as the valley narrows."""

import math

from problems.core.notation import short
from problems.core.phrases import phrase
from problems.scenes.findings import Findings
from problems.scenes.result.names import name_of
from problems.scenes.result.offer import Offer, third_of, with_third
from problems.theory.amounts import roughly
from problems.theory.kappa_table import ASYMPTOTIC_KAPPA


def by_growth(found: Findings) -> Offer | None:
    """None if the table has no two rows to compare. A column with fewer than two counts is left out."""
    rows = [row for row in found.table.rows if math.isfinite(row.kappa)]
    lanes = found.ticked
    columns = [
        place for place in range(len(lanes)) if sum(bool(row.methods[place].measured) for row in rows) > 1
    ]
    full = [row for row in rows if all(row.methods[place].measured for place in columns)]
    if not columns or len(full) < 2:
        return None
    # No more than a hundredfold, so that the sentence is settled long before the slowest cells are.
    low = next((row for row in full[:-1] if row.kappa >= ASYMPTOTIC_KAPPA), full[0])
    high = next((row for row in full if row.kappa >= 100 * low.kappa), full[-1])
    growth = {
        place: (high.methods[place].measured or 0) / (low.methods[place].measured or 1) for place in columns
    }
    columns.sort(key=lambda place: -growth[place])
    times = {id(lanes[place]): roughly(growth[place]) for place in columns}
    most, least = lanes[columns[0]], lanes[columns[-1]]
    lead = phrase(
        "from κ = {low} to {high}, {most} takes {times}× the steps",
        low=short(low.kappa),
        high=short(high.kappa),
        most=name_of(most, found),
        times=times[id(most)],
    )
    alone = (phrase("{lead}.", lead=lead),)
    if most is least:
        return Offer([alone])
    rest = {"lead": lead, "least": name_of(least, found), "times": times[id(least)]}
    third, needed = third_of([lanes[place] for place in columns[1:-1]], found)
    three = [
        (
            phrase(
                "{lead}, {third} {more}× and {least} {times}×.",
                third=name_of(lane, found),
                more=times[id(lane)],
                **rest,
            ),
        )
        for lane in filter(None, [third])
    ]
    return with_third(three, [(phrase("{lead}, and {least} {times}×.", **rest),), alone], needed=needed)
