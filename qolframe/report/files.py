"""The files of an output folder that are drawn from the results, and can be drawn again."""

import pandas as pd

from qolframe.record.models import Record


def is_drawn(name: str) -> bool:
    return name in ("report.html", "report.docx", "results.xlsx") or name.startswith("figures/")


def drawn_files(table: pd.DataFrame, record: Record) -> dict[str, bytes]:
    """Each file by its path in the folder."""
    from qolframe.report.charts.picture import Picture
    from qolframe.report.composition import compose
    from qolframe.report.formats.html import render_report
    from qolframe.report.formats.word import render_word
    from qolframe.report.formats.workbook import render_workbook
    from qolframe.report.material import Material

    material = Material(table, record)
    document = compose(material)
    pictures = {figure.number: Picture(figure) for figure in document.figures}
    files = {
        "report.html": render_report(document, pictures).encode(errors="replace"),
        "report.docx": render_word(document, pictures),
        "results.xlsx": render_workbook(document, material),
    }
    for figure in document.figures:
        files[f"figures/{figure.stem}.svg"] = pictures[figure.number].svg.encode(errors="replace")
        files[f"figures/{figure.stem}.png"] = pictures[figure.number].png
    return files
