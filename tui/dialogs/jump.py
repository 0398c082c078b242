"""Asks for the step at which to put the cursor."""

from collections.abc import Mapping

from problems.core.errors import check_whole, parse_whole
from problems.core.phrases import phrase
from problems.experiments.experiment import MAX_ITERATIONS
from tui.controls.fields import Field, OpenForm
from tui.dialogs.form import Form
from tui.dialogs.link import Link
from tui.engine import reading

STEP = phrase("step")


class JumpForm(Form):
    NOTE, BUTTON = "", phrase("Read (Enter)")

    def __init__(self, link: Link) -> None:
        remark = phrase("The cursor gives every curve's value there. ← → and the mouse move it too.")
        super().__init__(OpenForm(phrase("Read the values"), [Field("step", STEP, "", remark, needed=True)]))
        self._link = link

    async def accept(self, typed: Mapping[str, str], changed: Mapping[str, str]) -> None:
        check_whole(STEP, step := parse_whole(STEP, typed["step"]), 0, MAX_ITERATIONS)
        await self._link.carry_out(lambda engine: reading.go_to(engine, step, showing=True))
