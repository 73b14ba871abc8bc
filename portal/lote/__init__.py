"""Large files, a block at a time.

blocos             cutting a CSV, XLSX or Parquet file
quadro, literal    a block as columns of text, with its rejected rows; or as lines to repeat
valores, defeitos  numbers and instants in bulk, and the cells that would pass for them
saida              results, which appear only when whole
alocador           tuning of the C allocator
"""
