"""`python -m mznu` is the `mznu` command, for an environment whose scripts are not on the PATH."""

import os
import subprocess
import sys

from ._driver import find_binary

command = [str(find_binary()), *sys.argv[1:]]
if sys.platform == "win32":
    sys.exit(subprocess.call(command))
os.execv(command[0], command)
