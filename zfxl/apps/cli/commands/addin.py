"""`zfxl addin`"""

from argparse import Namespace

from zfxl.apps.cli import output
from zfxl.apps.cli.hosts import HOSTS
from zfxl.common import files


def run(options: Namespace) -> int:
    host = HOSTS[options.host]
    path = options.output / f"zfxl{host.SUFFIX}" if options.output.is_dir() else options.output
    files.check_suffix(path, host.SUFFIX)
    files.check_output(path, options.force)
    files.write(path, host.addin(), options.force)
    output.note(f"Wrote {path}.")
    if options.host == "excel" and not host.is_available():
        output.note(
            "This add-in refers to the Python installation on this computer, so it will not work in Excel. Build it "
            "on the Windows PC that will use it."
        )
    elif options.host == "excel" and path.name.lower() != "zfxl.xlam":
        output.note("Rename the file to zfxl.xlam before use, because workbooks link to the add-in by its file name.")
    return 0
