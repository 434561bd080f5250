"""The report for Word: the HTML of each part in, WordprocessingML out. It knows no kind of element."""
