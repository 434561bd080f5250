"""Every check of one member whose bars are known: a section, a beam, a column."""
