import sys

from zfxl.apps.cli.main import main

sys.exit(main())
