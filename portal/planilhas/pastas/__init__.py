"""Workbooks. calamine gives the cells' values; what it leaves out is read here.

marcas    what a sheet says besides its values, and number formats
xlsx      those marks in an XLSX
ods       in an ODS
xls       in an XLS
composto  the container that holds an XLS
abas      values and marks together, as cells
"""
