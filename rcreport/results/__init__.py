"""What checking gives: verdicts, summaries, schedules, and estimates to set beside them."""
