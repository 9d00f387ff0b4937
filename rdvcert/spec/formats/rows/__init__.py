"""Rules as rows of cells, which is what a spreadsheet and a LaTeX table both come down to."""
