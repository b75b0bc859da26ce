"""The site carries the licence of everything in it, found from the files themselves."""

import re
from collections import defaultdict
from importlib.metadata import distributions

import pytest
from fontTools.ttLib import TTFont
from packaging.utils import canonicalize_name
from sphinx.errors import ExtensionError

from book._ext.site.licences import licence_of
from tests.book.markup import parsed
from tests.support import ROOT

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def sections(site):
    text = (site / "_static" / "licences.txt").read_text(encoding="utf-8-sig")
    _, *parts = re.split(r"^={79}\n(.+)\n={79}\n", text, flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def test_every_page_links_to_the_licences_from_its_footer(site):
    pages = [site / "search.html", site / "genindex.html", *site.glob("book/*.html")]
    for page in pages:
        links = [link for footer in parsed(page)("footer") for link in footer("a")]
        (link,) = [link for link in links if "Licences" in link.text]
        assert (page.parent / link["href"]).samefile(site / "_static" / "licences.txt")


def test_the_books_own_licence_comes_first(sections):
    own = (ROOT / "LICENSE").read_text(encoding="utf-8")
    assert next(iter(sections.values())).strip() == own.strip()


def test_each_package_with_a_script_or_style_in_the_site_has_its_licence(
    site, sections
):
    installed = defaultdict(list)
    for package in distributions():
        name = canonicalize_name(package.name)
        for file in package.files or ():
            installed[file.name].append((name, file))
    copied = set()
    for path in (site / "_static").rglob("*"):
        if path.suffix in (".js", ".css"):
            content = path.read_bytes()
            copied |= {n for n, f in installed[path.name] if f.read_binary() == content}
    assert {"sphinx", "sphinx-book-theme"} < copied
    assert "Hakim El Hattab" in sections["reveal.js"]
    # The one package without a licence file of its own.
    assert copied - set(sections) == {"sphinx-mathjax-offline"}
    assert "MathJax: Apache-2.0" in sections["Bundled works"]
    for name in copied & set(sections):
        assert "copyright" in sections[name].lower()


def test_each_library_bundled_into_a_theme_has_its_notice(site, sections):
    bundled = {
        name
        for path in (site / "_static").rglob("*.map")
        for name in re.findall(
            r"node_modules/((?:@[\w-]+/)?[\w.-]+)", path.read_text(encoding="utf-8")
        )
    }
    assert "bootstrap" in bundled
    assert [name for name in bundled if name not in sections["Bundled works"]] == []


def test_each_font_has_its_notice(site, sections):
    holders = {
        re.sub(
            r"(?i)(Digitized data )?Copyright|\(c\)|[\d-]+,?",
            "",
            TTFont(path)["name"].getDebugName(0),
        )
        for path in (site / "_static").rglob("*")
        if path.suffix in (".woff", ".ttf")
    }
    assert len(holders) > 1
    for holder in holders:
        assert holder.strip(" .").lower() in " ".join(sections.values()).lower()


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        ("Apache-2.0", "limitations under the License."),
        ("MIT", "OTHER DEALINGS IN THE SOFTWARE."),
        ("OFL-1.1", "OTHER DEALINGS IN THE FONT SOFTWARE."),
    ],
)
def test_a_licence_that_the_notices_name_is_given_to_its_end(sections, name, ending):
    assert name in sections["Bundled works"]
    assert " ".join(sections[name].split()).endswith(ending)


def test_a_package_without_a_licence_file_stops_the_build():
    with pytest.raises(ExtensionError, match="sphinx-mathjax-offline has no licence"):
        licence_of("sphinx-mathjax-offline")
