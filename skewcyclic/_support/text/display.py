"""Tables for a terminal and for a notebook."""

import html
from collections.abc import Collection, Sequence

_LONGEST_TEXT = 200


def text_table(rows: Sequence[Sequence[object]], left: Collection[int] = ()) -> str:
    """A table as text, whose first row is the header. Columns are aligned right, except those in `left`."""
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(cell.ljust(widths[i]) if i in left else cell.rjust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in cells
    )


def html_table(rows: Sequence[Sequence[object]]) -> str:
    def line(row: Sequence[object], tag: str) -> str:
        # MathJax pairs dollar signs only within one element.
        cells = (html.escape(str(cell)).replace("$", "<span>$</span>") for cell in row)
        return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line(row, "td") for row in rows[1:])
    head = line(rows[0], "th")
    return f'<table class="tex2jax_ignore mathjax_ignore"><thead>{head}</thead><tbody>{body}</tbody></table>'


def shortened(text: str) -> str:
    """The start and the end of a text, if it is longer than two or three lines."""
    return text if len(text) <= _LONGEST_TEXT else f"{text[:60]} … {text[-30:]}"
