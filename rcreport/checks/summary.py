"""As `rcreport.results.summary`."""

from rcreport.results.summary import FIRST_CHAPTER, Digest, Result, Summary, Verdicts, references

__all__ = ["FIRST_CHAPTER", "Digest", "Result", "Summary", "Verdicts", "references"]
