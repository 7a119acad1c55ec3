"""Reading files: one reading, or a question. Each stage uses only those before it, and all speak through `questions`.

- One cell: `dates` and `cells`.
- From bytes to rows of text: `options`, `workbook`, `source`, `aligned`, `delimiters` and `grid`.
- From the rows to a table: `layout` finds it, `columns` types it, and `table` puts it together.
- From a table to data, in plain pandas: `times` and `logs`, which the panel shares.
- The calls on top of `read_table`: `series` and `failures`.
"""
