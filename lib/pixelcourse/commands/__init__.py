"""The subcommands. Each is a function that declares its arguments and returns the function that runs it."""

import argparse
from collections.abc import Callable

__all__: list[str] = []

Run = Callable[[argparse.Namespace], int | None]


def port_number(text: str) -> int:
    if not text.isdigit() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError(f"a port is a number from 1 to 65535, not {text!r}")
    return int(text)


def add_server_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--port", type=port_number, metavar="N", help="listen on this port of 127.0.0.1")
