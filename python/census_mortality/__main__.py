import sys

from census_mortality.cli import main

sys.exit(main())
