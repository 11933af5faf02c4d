"""Confining a kernel on Linux: Landlock for files, and a seccomp filter for what Landlock leaves open.

Neither needs root, and both pass to every child process and cannot be lifted.
"""

import ctypes
import errno
import os
import platform
import struct
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR, _TRUNCATE = 1, 2, 4, 8, 1 << 14
_DEVICES_AND_LINKS = 1 << 6 | 1 << 11 | 1 << 12
_SET_PDEATHSIG, _SET_CHILD_SUBREAPER, _SET_NO_NEW_PRIVS = 1, 36, 38

_SYSTEM = """/usr /lib /lib64 /bin /nix/store /etc/ld.so.cache /etc/localtime /etc/fonts /etc/alternatives
/etc/passwd /etc/mime.types /proc/cpuinfo /proc/meminfo /proc/stat /proc/self /sys/devices/system/cpu
/dev/urandom /dev/zero""".split()  # noqa: SIM905

# For each processor: its audit number, and its place in the pairs of system call numbers below.
_PROCESSORS = {"x86_64": (0xC000003E, 0), "aarch64": (0xC00000B7, 1)}
_CALLS = {"seccomp": (317, 277), "socketpair": (53, 199), "prlimit": (302, 261), "tgkill": (234, 131)}
_REFUSED = {
    "socket, connect, io_uring_setup": ([41, 42, 425], [198, 203, 425]),
    "setpgid and setsid, to leave the group that is killed": ([109, 112], [154, 157]),
    "unshare, setns, setpriority": ([272, 308, 141], [97, 268, 140]),
    "keyrings": ([248, 249, 250], [217, 218, 219]),
    "memory and queues that outlive a process": (
        [29, 30, 31, 64, 65, 66, 68, 69, 70, 71, 220, 240, 241, 319],
        [180, 181, 186, 187, 188, 189, 190, 191, 192, 193, 194, 195, 196, 279],
    ),
    "truncate, chown": ([76, 92, 93, 94, 260], [45, 54, 55]),
    "extended attributes": (
        [188, 189, 190, 197, 198, 199, 463, 466, 469],
        [5, 6, 7, 14, 15, 16, 463, 466, 469],
    ),
}
# chmod and utime. They report success and do nothing, so that copying a file within the scratch folder works.
_IGNORED = ([90, 91, 268, 452, 132, 235, 261, 280], [52, 53, 452, 88])
# kill and its kin, for Linux before 6.12, whose Landlock cannot keep signals inside.
_SIGNALS = ([62, 200, 129, 297, 424], [129, 130, 138, 240, 424])


def _call(name: str, *arguments: object) -> int:
    words = [ctypes.c_long(word) if isinstance(word, int) else word for word in arguments]
    result: int = getattr(ctypes.CDLL(None, use_errno=True), name)(*words)
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result


def _landlock_version() -> int:
    return _call("syscall", _CREATE_RULESET, None, 0, 1)


def why_unavailable() -> str:
    """An empty string where kernels can be confined."""
    if sys.platform != "linux":
        return "it needs Linux"
    if platform.machine() not in _PROCESSORS or sys.maxsize < 2**32:
        return "it needs 64-bit Python on an x86 or ARM processor"
    try:
        _landlock_version()
    except OSError:
        return "it needs Landlock (Linux 5.13 or later), which this system lacks or has switched off"
    return ""


def tie_to_parent() -> None:
    """Die with the parent, and adopt orphaned descendants so that they can still be counted."""
    _call("prctl", _SET_PDEATHSIG, 9, 0, 0, 0)
    _call("prctl", _SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def readable_paths(hidden: Iterable[Path]) -> list[tuple[str, int]]:
    """The system's and Python's own files, less everything under a hidden path."""
    secrets = [path.resolve() for path in hidden]
    parts = ("lib", "lib64", "bin", "share", "pyvenv.cfg")
    python = [Path(prefix, part) for prefix in (sys.prefix, sys.base_prefix) for part in parts]
    home = Path.home().resolve()

    def around_secrets(path: Path) -> Iterator[tuple[str, int]]:
        real = path.resolve()
        if not real.exists() or home.is_relative_to(real) or any(map(real.is_relative_to, secrets)):
            return
        if any(secret.is_relative_to(real) for secret in secrets):
            # Landlock can only allow. So allow each neighbor, and the listing that imports need.
            yield str(real), _READ_DIR
            for child in real.iterdir():
                yield from () if child.is_symlink() else around_secrets(child)
        else:
            yield str(path), _EXECUTE | _READ_FILE | _READ_DIR * real.is_dir()

    roots = dict.fromkeys([*map(Path, _SYSTEM), *python, *map(Path, filter(None, sys.path))])
    return [rule for root in roots for rule in around_secrets(root)]


def restrict_files(readable: list[tuple[str, int]], scratch: str) -> None:
    """Call this while the process has one thread: Landlock binds only the caller and what it starts."""
    version = _landlock_version()
    handled = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(version, 16)) - 1
    tcp, signals_and_abstract_sockets = 3 * (version >= 4), 3 * (version >= 6)
    attributes = struct.pack("QQQ", handled, tcp, signals_and_abstract_sockets)
    ruleset = _call("syscall", _CREATE_RULESET, attributes, len(attributes), 0)
    writable = [(scratch, ~_DEVICES_AND_LINKS), (os.devnull, _READ_FILE | _WRITE_FILE | _TRUNCATE)]
    for path, access in [*readable, *writable]:
        try:
            descriptor = os.open(path, os.O_PATH)
        except (FileNotFoundError, PermissionError):
            continue
        _call("syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", access & handled, descriptor), 0)
        os.close(descriptor)
    _call("prctl", _SET_NO_NEW_PRIVS, 1, 0, 0, 0)
    _call("syscall", _RESTRICT_SELF, ruleset, 0)
    os.close(ruleset)
    # If the grader runs as root, give up root's powers.
    _call("capset", ctypes.create_string_buffer(struct.pack("Ii", 0x20080522, 0)), bytes(24))


def restrict_calls() -> None:
    """Call this once the kernel has its own sockets. It binds all threads."""
    audit, column = _PROCESSORS[platform.machine()]
    load, mask, equal, at_least, answer = 0x20, 0x54, 0x15, 0x35, 0x06
    allow, pretend, refuse = 0x7FFF0000, 0x50000, 0x50000 | errno.EPERM
    program = [(load, 0, 0, 4), (equal, 1, 0, audit), (answer, 0, 0, refuse), (load, 0, 0, 0)]
    program += [(at_least, 0, 1, 0x40000000), (answer, 0, 0, refuse)]
    refused = [number for numbers in _REFUSED.values() for number in numbers[column]]
    # Allowed only if the argument, under a mask, has this value: stream pairs, and the process's own limits.
    conditional = [("socketpair", 1, 0xF, 1), ("prlimit", 0, 0xFFFFFFFF, 0)]
    if _landlock_version() < 6:
        refused += _SIGNALS[column]
        conditional.append(("tgkill", 0, 0xFFFFFFFF, os.getpid()))
    for numbers, verdict in ((refused, refuse), (_IGNORED[column], pretend)):
        for number in numbers:
            program += [(equal, 0, 1, number), (answer, 0, 0, verdict)]
    for name, argument, bits, value in conditional:
        program += [(equal, 0, 5, _CALLS[name][column]), (load, 0, 0, 16 + 8 * argument), (mask, 0, 0, bits)]
        program += [(equal, 0, 1, value), (answer, 0, 0, allow), (answer, 0, 0, refuse)]
    program.append((answer, 0, 0, allow))
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *line) for line in program))
    header = struct.pack("HP", len(program), ctypes.addressof(code))
    if _call("syscall", _CALLS["seccomp"][column], 1, 1, header):
        raise OSError("The system call filter could not be applied to every thread.")
