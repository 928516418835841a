"""The document as report.docx, in Word's own styles, so that what is pasted from it takes on those of its new home."""

import io
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

from qolframe.plugin.document import Block, Cell, Document, Figure, Grid, Heading, Items, Paragraph, Row, spans
from qolframe_formats.charts.picture import Picture
from qolframe_formats.paper import column_widths, on_paper, with_minus

_TEXT_WIDTH = 9638  # Twentieths of a point: A4 within its margins.
_KEPT_TOGETHER = 24  # Rows of a table that stays on one page.
_INK, _ACCENT, _SOFT = "1C2430", "0B5C8F", "555E6C"
# Font, size, colour, and the space before and after.
_STYLES = {
    "Normal": ("Times New Roman", 11, _INK, 0, 6),
    "Title": ("Arial", 18, _INK, 0, 10),
    "Heading 1": ("Arial", 13, _ACCENT, 16, 5),
    "Heading 2": ("Arial", 10.5, _INK, 12, 3),
    "Caption": ("Arial", 9, _INK, 10, 4),
    "List Bullet": ("Times New Roman", 10.5, _INK, 0, 3),
    "Answer": ("Times New Roman", 13, _INK, 4, 8),
    "Table Text": ("Arial", 8.5, _INK, 1.5, 1.5),
    "Long Table Text": ("Arial", 7, _INK, 0.5, 0.5),
    "Note": ("Arial", 8, _SOFT, 3, 8),
    "Code": ("Courier New", 7.5, _INK, 2, 6),
}


def _run(text: str, properties: str = "") -> str:
    lines = escape(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{lines}</w:t></w:r>'


def _prose(text: str) -> str:
    code = '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>'
    return "".join(_run(piece, code * is_key) for piece, is_key in spans(text))


def _paragraph(runs: str, style: str = "Normal", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style.replace(" ", "")}"/>{properties}</w:pPr>{runs}</w:p>'


def _field(code: str, shown: str, properties: str = "") -> str:
    return f'<w:fldSimple w:instr="{code}">{_run(shown, properties)}</w:fldSimple>'


def _caption(kind: str, number: str, title: str, *, is_repeat: bool = False) -> str:
    """The number is a field, which Word counts anew where the caption is pasted."""
    prefix = number.rstrip("0123456789")
    code = f"SEQ {kind}{prefix} \\* ARABIC" + " \\c" * is_repeat
    runs = _run(f"{kind} {prefix}", "<w:b/>") + _field(code, number[len(prefix) :], "<w:b/>") + _run(". ", "<w:b/>")
    return _paragraph(runs + _run(title), "Caption", "<w:keepNext/>")


def _widths(grid: Grid) -> list[int]:
    """Room to spare goes to the text that would otherwise wrap."""
    least, rows = column_widths(grid), [row for row in grid.rows if row.style != "heading"]
    wanted = [
        max(size, min(24, 3 + len(grid.headings[at])))
        if grid.is_number[at]
        else max(size, min(70, 3 + max(len(row.cells[at].text) for row in rows)))
        for at, size in enumerate(least)
    ]
    share = min(1, max(0, 108 - sum(least)) / max(1, sum(wanted) - sum(least)))
    sizes = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    whole = min(_TEXT_WIDTH, max(0.7 * _TEXT_WIDTH, 110 * sum(wanted)))
    return [round(whole * size / sum(sizes)) for size in sizes]


def _table(grid: Grid) -> str:
    widths, style = _widths(grid), "Long Table Text" if grid.is_long_table else "Table Text"
    is_grouped = any(row.style == "heading" for row in grid.rows)

    def rule(side: str, size: int) -> str:
        return f'<w:{side} w:val="single" w:sz="{size}" w:space="0" w:color="{_INK}"/>'

    def row(each: Row, *, is_head: bool = False, is_kept: bool = True) -> str:
        letters = "<w:b/>" if is_head or each.style == "total" else "<w:i/>" * (each.style == "heading")
        cells = []
        for at, cell in enumerate(each.cells):
            box = f'<w:tcW w:w="{widths[at]}" w:type="dxa"/>'
            if each.style == "heading":
                box = f'<w:tcW w:w="{sum(widths)}" w:type="dxa"/><w:gridSpan w:val="{len(widths)}"/>'
            elif is_head:
                box += f'<w:tcBorders>{rule("bottom", 4)}</w:tcBorders><w:vAlign w:val="bottom"/>'
            is_number = grid.is_number[at] and each.style != "heading"
            runs = _run("" if cell.is_repeat else with_minus(cell.text) if is_number else cell.text, letters)
            runs += _run(f"\n({with_minus(cell.below)})", f'<w:color w:val="{_SOFT}"/>') if cell.below else ""
            properties = "<w:keepNext/>" * (is_kept or each.style == "heading")
            properties += '<w:ind w:left="170"/>' * (is_grouped and not at and each.style != "heading")
            properties += '<w:jc w:val="right"/>' * is_number
            cells.append(f"<w:tc><w:tcPr>{box}</w:tcPr>{_paragraph(runs, style, properties)}</w:tc>")
        return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_head}</w:trPr>{''.join(cells)}</w:tr>"

    rows = [row(Row(list(map(Cell, grid.headings))), is_head=True)]
    for at, each in enumerate(grid.rows, 1):
        rows.append(row(each, is_kept=bool(grid.note) if at == len(grid.rows) else len(grid.rows) <= _KEPT_TOGETHER))
    margins = "".join(f'<w:{side} w:w="60" w:type="dxa"/>' for side in ("left", "right"))
    properties = (
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblBorders>{rule("top", 8)}{rule("bottom", 8)}</w:tblBorders>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"


def _markup(block: Heading | Paragraph | Items | Grid) -> Iterator[str]:
    """Written as XML, since python-docx takes a millisecond to fill a cell."""
    if isinstance(block, Heading):
        runs = _run(block.text)
        if block.anchor:
            name, number = block.anchor.replace("-", "_"), int.from_bytes(block.anchor.encode()) % 999_983
            runs = f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{runs}<w:bookmarkEnd w:id="{number}"/>'
        yield _paragraph(runs, f"Heading {block.level}", "<w:pageBreakBefore/>" * (block.anchor == "appendix"))
    elif isinstance(block, Paragraph):
        text = with_minus(block.text) if block.style == "answer" else block.text
        lead = _run(f"{block.lead} ", "<w:b/>") if block.lead else ""
        runs = lead + (_run(text) if block.style == "code" else _prose(text))
        style = "Normal" if block.style == "body" else block.style.capitalize()
        yield _paragraph(runs, style, '<w:spacing w:before="160"/>' * bool(block.lead))
    elif isinstance(block, Items):
        if block.lead:
            yield _paragraph(_run(block.lead, '<w:b/><w:color w:val="B34E00"/>'), "Caption", "<w:keepNext/>")
        yield from (_paragraph(_prose(text), "List Bullet") for text in block.texts)
    else:
        for at, panel in enumerate(on_paper(block)):
            yield from (_caption("Table", panel.number, panel.title, is_repeat=at > 0), _table(panel))
            yield _paragraph(_prose(panel.note), "Note", '<w:spacing w:before="0" w:after="0"/>' * (not panel.note))


def _blank(title: str) -> Any:
    file = docx.Document()
    file.core_properties.title = title[:250]
    file.core_properties.author = file.core_properties.comments = ""
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(20)
    footer = _paragraph(_field("PAGE", "1"), "Note", '<w:jc w:val="center"/>')
    section.footer.paragraphs[0]._p.addprevious(parse_xml(footer.replace("<w:p>", f"<w:p {nsdecls('w')}>")))
    styles: Any = file.styles
    known = {style.name: style for style in styles}
    for name, (face, size, colour, before, after) in _STYLES.items():
        style = known.get(name) or styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for theme in style.element.xpath("w:rPr/w:rFonts | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
            theme.getparent().remove(theme)
        style.font.name, style.font.size, style.font.color.rgb = face, Pt(size), RGBColor.from_string(colour)
        style.font.bold = name.startswith(("Title", "Heading"))
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.05
        if name == "Answer":
            shade = parse_xml(f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="EDF5FA"/>')
            style.element.pPr.insert(0, shade)
    return file


def render_word(document: Document, pictures: Mapping[str, Picture]) -> bytes:
    file = _blank(document.title)
    end = file.element.body[-1]

    def add(*pieces: str) -> None:
        for element in list(parse_xml(f"<w:body {nsdecls('w')}>{''.join(pieces)}</w:body>")):
            end.addprevious(element)

    def draw(block: Block) -> None:
        if not isinstance(block, Figure):
            return add(*_markup(block))
        picture = pictures[block.number]
        add(_caption("Figure", block.number, block.title))
        paragraph = file.add_paragraph()
        paragraph.paragraph_format.keep_with_next = bool(block.note)
        shape = paragraph.add_run().add_picture(io.BytesIO(picture.png), Mm(min(120, 225 / picture.aspect)))
        shape._inline.docPr.set("descr", block.title)
        return add(_paragraph(_prose(block.note), "Note") if block.note else "")

    add(_paragraph(_run(document.title), "Title"))
    for block in document.first_page:
        draw(block)
    add(_paragraph(_run("Contents"), "Heading 1", "<w:pageBreakBefore/>"))
    for heading in document.contents:
        link = f'<w:hyperlink w:anchor="{heading.anchor.replace("-", "_")}">{_run(heading.text)}</w:hyperlink>'
        add(_paragraph(link, "Table Text", f'<w:ind w:left="{280 * (heading.level - 1)}"/>'))
    for block in [*document.body, *document.appendix]:
        draw(block)
    add(_paragraph(_run(document.closing), "Note"))
    content = io.BytesIO()
    file.save(content)
    return content.getvalue()
