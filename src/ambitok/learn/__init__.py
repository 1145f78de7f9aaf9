"""Learns an ordinary pack, lexc and rules, from raw text and perhaps some gold."""
