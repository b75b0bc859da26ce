"""Ask axe, a checker of accessibility, for a page's serious faults."""

from axe_playwright_python.sync_playwright import Axe


def serious_faults(page):
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False})
    return [
        (fault["id"], node["html"][:150], node["failureSummary"][:300])
        for fault in found.response["violations"]
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]
