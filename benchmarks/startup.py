"""The time to import the package and to ask for help, beside importing NumPy.

python -m benchmarks.startup
"""

import sys

from .measuring import seconds_and_megabytes

COMMANDS = {
    "import numpy": ("-c", "import numpy"),
    "import pixelcourse": ("-c", "import pixelcourse"),
    "pixelcourse --help": ("-m", "pixelcourse", "--help"),
}

if __name__ == "__main__":
    best = {
        name: min(seconds_and_megabytes(sys.executable, *words)[0] for _ in range(9))
        for name, words in COMMANDS.items()
    }
    for name, seconds in best.items():
        print(f"{name}: {1000 * seconds:.0f} ms, {seconds / best['import numpy']:.2f} of NumPy's")
