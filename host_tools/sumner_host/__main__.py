import sys

from sumner_host.cli import main

sys.exit(main())
