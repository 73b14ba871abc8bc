"""A tariff process recomputed from ANEEL's PCAT workbook.

- `iniciar`: ask for a workbook's run, or for a scenario's.
- `executar`: the run, which reads, computes and compares.
- `recalculo`: what a finished run holds.
- `identidade`: whether the workbook is of the concession's distributor.
- `rascunhar`: the draft resolution.
"""
