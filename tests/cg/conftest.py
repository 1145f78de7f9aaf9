import sys

from support import ROOT

# The case generator is shared with the long differential run.
sys.path.append(str(ROOT / "eval"))
