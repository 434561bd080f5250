"""The report's tables, declared here and placed by the templates. A module a kind of element."""
