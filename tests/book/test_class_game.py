"""The teaching page's game quotes numbers, and runs no code to check them."""

import re

import numpy as np
import pytest

from tests.book.markup import parsed
from vaxlib import ImitationGame

TOWN = ImitationGame(r0=2.5, vaccine_cost=4, infection_cost=12)


@pytest.fixture
def game(site):
    return parsed(site / "book" / "teaching.html").find(
        id="a-game-for-the-first-meeting"
    )


def test_the_table_gives_the_risks_rolls_and_losses_of_the_primers_town(game):
    rows = [[cell.text.rstrip("%") for cell in row("td")] for row in game.tbody("tr")]
    percent, *printed = np.array(rows, dtype=float).T
    risk, loss = TOWN.infection_risk(percent / 100), TOWN.social_cost(percent / 100)
    np.testing.assert_allclose(
        printed, [risk.round(2), (36 * risk).round(), loss.round(1)]
    )


def test_the_prose_has_the_costs_and_the_true_nash_equilibrium(game):
    prose = " ".join(p.text for p in game("p", recursive=False))
    wanted = {TOWN.vaccine_cost, TOWN.infection_cost, round(100 * TOWN.nash_coverage())}
    assert wanted <= set(map(int, re.findall(r"\d+", prose)))
