"""The report as a web page, a Word file, a workbook and figures. Every run loads this, so libraries are loaded late."""

from collections.abc import Sequence
from typing import Any

from qolframe.plugin import hookimpl
from qolframe.plugin.document import Block, Document, Figure, Format


class WebPage(Format):
    """report.html, and its first page in a notebook."""

    def files(self, document: Document) -> dict[str, str]:
        from qolframe_formats.charts.picture import pictures_of
        from qolframe_formats.html import render_report

        return {"report.html": render_report(document, pictures_of(document))}

    def notebook(self, title: str, first_page: Sequence[Block]) -> str:
        from qolframe_formats.html import render_notebook

        return render_notebook(title, first_page)


class Word(Format):
    """report.docx."""

    def files(self, document: Document) -> dict[str, bytes]:
        from qolframe_formats.charts.picture import pictures_of
        from qolframe_formats.word import render_word

        return {"report.docx": render_word(document, pictures_of(document))}


class Workbook(Format):
    """results.xlsx."""

    def files(self, document: Document) -> dict[str, bytes]:
        from qolframe_formats.workbook import render_workbook

        return {"results.xlsx": render_workbook(document)}


class Pictures(Format):
    """Each chart as SVG and as PNG in figures/, and as an object in Python."""

    def files(self, document: Document) -> dict[str, str | bytes]:
        from qolframe_formats.charts.picture import pictures_of

        files, pictures = dict[str, str | bytes](), pictures_of(document)
        for figure in document.figures:
            files[f"figures/{figure.stem}.svg"] = pictures[figure.number].svg
            files[f"figures/{figure.stem}.png"] = pictures[figure.number].png
        return files

    def charts(self, figures: Sequence[Figure]) -> dict[str, Any]:
        from qolframe_formats.charts.picture import Gallery

        return Gallery.of(figures)


@hookimpl
def qolframe_formats() -> list[type[Format]]:
    return [WebPage, Word, Workbook, Pictures]
