"""Words of an agglutinative language at five levels, from eojeols to morphemes. Internal.

Every input is first taken down to morphemes, annotation included; a level only regroups them.
"""
