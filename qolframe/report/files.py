"""The files of an output folder that are drawn from the results, and can be drawn again."""

import pandas as pd

from qolframe.report.summary import Record


def is_drawn(name: str) -> bool:
    return name in ("report.html", "report.docx", "results.xlsx") or name.startswith("figures/")


def drawn_files(table: pd.DataFrame, record: Record) -> dict[str, bytes]:
    """Each file by its path in the folder."""
    from qolframe.report.html import render_report
    from qolframe.report.workbook import render_workbook

    return {
        "report.html": render_report(table, record).encode(errors="replace"),
        "results.xlsx": render_workbook(table, record),
    }
