import importlib
import sys

from benchmarks.coverage import PARTS

NAMES = ("life_tables", "coverage", "samplers", "starting", "national", "follow_up", "audit")
KNOWN = (*NAMES, *(f"coverage.{part}" for part in PARTS))

if unknown := set(sys.argv[1:]) - set(KNOWN):
    sys.exit(f"No such benchmark: {', '.join(unknown)}. There are: {', '.join(KNOWN)}")
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    importlib.import_module(f"benchmarks.{name}").main()
