"""Chooses bars and stirrups. It has no verdict of its own: `members` judges what it proposes."""
