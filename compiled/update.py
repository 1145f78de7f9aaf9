"""Compile the lexicons that have changed, and delete what is out of date. Commit the result.

This folder lets ambitok be installed from its source on a machine without HFST. Each file is a
gzipped cache entry, named by the hash of what it was made from. After a change to what makes them,
first raise its format in packs/: CACHE_FORMAT, _SURVEY_FORMAT or _AUTOMATON_FORMAT.
"""

import sys

from ambitok.errors import AmbitokError
from ambitok.packs.shipping import update_stored

if __name__ == "__main__":
    try:
        for code in update_stored():
            print(f"compiled {code}")
    except AmbitokError as error:
        sys.exit(f"ambitok: {error}")
