"""A figure that was saved as one web page."""

from vaxlib.notebook import Choice, Slider, save


def test_each_control_changes_the_picture_and_nothing_else_is_loaded(visit, tmp_path):
    def line(fig, slope, offset):
        fig.subplots().plot([0, slope, offset, 3])

    controls = {
        "slope": Slider("a", 0, 2, 1, stops=3),
        "offset": Choice("b", [1, 2], 1),
    }
    save(tmp_path / "a.html", line, "A caption.", alt="A line.", **controls)
    page = visit((tmp_path / "a.html").as_uri())
    pictures = {page.locator("vax-figure > svg").inner_html()}
    for control, key in (("input", "End"), ("button >> nth=1", "Enter")):
        page.locator(control).first.press(key)
        pictures.add(page.locator("vax-figure > svg").inner_html())
    assert len(pictures) == 3
    assert page.locator(".vax-control b").all_text_contents() == ["2", "2"]
    assert page.locator("[src], link:not([href^=data])").count() == 0
