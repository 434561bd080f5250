"""Chooses bars and stirrups. It has no verdict of its own: `checks` judges what it proposes."""
