import sys

from zfxl.cli import main

sys.exit(main())
