"""The parts of the general reader of band and class tables.

celulas    what one cell is: a price, a band, a figure
dizeres    what a heading says of units, periods and taxes
filas      a sheet's visible rows, each cell with its origin
lados      tables side by side or on their side, put one under another
titulos    a header of several rows, as one title for each column
papeis     what each column is, by its title and its cells
bloco      a header with the rows under it
series     which price columns make a table together
ditos      what the headings over a table say, put into it or reported
minimo     the fixed charge that a file puts in a row of prices
casas      the places that each price was printed with
esgoto     sewage as a percentage, or as a table billed with the water's
sobras     what the file says and nothing took
"""
