"""The pages of a recomputed PCAT.

- `paginas`: the views.
- `formularios`: the upload, the scenario and the draft.
- `quadros`: a result's figures as they are shown, beside the workbook's in a scenario.
- `abertura`: one tariff's components and memória.
"""
