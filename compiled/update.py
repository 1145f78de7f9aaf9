"""Compile the lexicons that have changed, and delete what is out of date. Commit the result.

This folder lets ambitok be installed from its source on a machine without HFST. Each file is a
gzipped cache entry, named by the hash of what it was made from. After a change to the compiler
or to the survey, raise CACHE_FORMAT in packs/cache.py first.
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
