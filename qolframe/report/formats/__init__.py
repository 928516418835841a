"""The document as HTML, as a Word file and as a workbook."""
