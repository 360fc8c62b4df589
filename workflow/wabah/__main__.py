import sys

from wabah.cli import main

sys.exit(main())
