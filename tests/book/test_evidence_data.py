"""The chapter on evidence prints its data as tables, and fits them as arrays."""

import re

from tests.support import chapter_code, source

TEXT = source("evidence")


def arrays():
    (cell,) = [code for code in chapter_code("evidence") if "COUGH_DATES =" in code]
    names = {}
    exec(f"import numpy as np\n{cell}", names)
    return names


def table(heading):
    body = TEXT.split(f"\n{heading}\n")[1].split("\n\n")[0]
    return [
        [cell.strip().replace(",", "") for cell in row.split("|")[1:-1]]
        for row in body.splitlines()[1:]
    ]


def test_whooping_cough_coverage_is_as_printed_and_in_its_year():
    rows, data = table("| Date | % | Who is counted |"), arrays()
    assert [int(row[1]) for row in rows] == list(data["COUGH_COVERAGE"])
    years = [int(re.search(r"\d{4}", row[0])[0]) for row in rows]
    assert years == [int(date) for date in data["COUGH_DATES"]]


def test_whooping_cough_cases_are_as_printed():
    rows = table("| Year | Cases | Year | Cases |")
    printed = {int(row[k]): int(row[k + 1]) for row in rows for k in (0, 2)}
    assert printed == arrays()["COUGH_CASES"]


def test_mmr_and_measles_are_as_printed_and_each_coverage_has_a_source():
    rows, data = table("| Year | Coverage, % | Its source | Cases |"), arrays()
    for column, name in [(1, "MMR_COVERAGE"), (3, "MEASLES_CASES")]:
        found = [row for row in rows if row[column] != "not found"]
        assert {int(row[0]): float(row[column]) for row in found} == data[name]
    assert all("](http" in row[2] for row in rows if row[1] != "not found")
