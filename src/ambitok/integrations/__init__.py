"""Ambitok in the shapes that other libraries' users expect."""
