"""Check a built site: every link, picture and script must be there, and nothing may load from outside.

python -m tools.site_links DIR
"""

import json
import sys
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.ids, self.links, self.loads, self.stops = {""}, set[str](), set[str](), set[str]()
        self.has_unresolved_link = False
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        self.ids.add(values.get("id", ""))
        (self.links if tag == "a" else self.loads).add(values.get("href") or values.get("src") or "")
        self.stops |= {values["data-stops"]} if "data-stops" in values else set()
        self.has_unresolved_link |= values.get("class") == "xref myst"


def broken_links(site: Path) -> Iterator[str]:
    site = site.resolve()
    pages = {path: _Page(path) for path in site.rglob("*.html") if ".build" not in path.parts}
    for path, page in pages.items():
        name = path.relative_to(site)
        yield from [f"{name} has a link that leads nowhere."] * page.has_unresolved_link
        for address in page.links | page.loads:
            parts = urlsplit(address)
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            if parts.netloc and address in page.loads:
                yield f"{name} loads {address} from outside."
            elif not parts.scheme and (not target.is_relative_to(site) or not target.is_file()):
                yield f"{name} links to {address}, which is not there."
            elif not parts.scheme and target in pages and unquote(parts.fragment) not in pages[target].ids:
                yield f"{name} links to {address}, which has no such place."
        for stops in (site / "_explorers" / each for each in page.stops):
            pictures = [
                panel["pixels"]["picture"]
                for panel in json.loads(stops.read_bytes())["panels"]
                if "pixels" in panel
            ]
            yield from (
                f"{name} lacks {picture}." for picture in pictures if not (stops.parent / picture).is_file()
            )


if __name__ == "__main__":
    sys.exit("\n".join(broken_links(Path(sys.argv[1]))) or 0)
