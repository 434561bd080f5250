"""The reviewer's and the editor's commands: explain, audit and diff, on projects or delivered folders."""
