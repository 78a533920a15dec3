"""Runs `forewarn` in a fork of a process that has loaded it, which saves a second or two a call.

It reads a request a line, and answers each with the exit status. A call is still a process of its
own, with its own arguments, environment, folder and outputs.
"""

import json
import os
import signal
import sys
from importlib import import_module

_SLOW_TO_LOAD = ("forewarn.cli", "forewarn.service", "forewarn.replay", "alembic.command")


def become(arguments, env, cwd, files):
    os.environ.clear()
    os.environ.update(env)
    os.chdir(cwd)
    for number, file in enumerate(files):
        os.dup2(os.open(file, os.O_WRONLY if number else os.O_RDONLY), number)
    sys.stdin = open(0, closefd=False)  # noqa: SIM115
    sys.argv = ["forewarn", *arguments]
    signal.alarm(300)
    import_module("forewarn.cli").main()


if __name__ == "__main__":
    import gc

    for name in _SLOW_TO_LOAD:
        import_module(name)
    gc.freeze()  # Or each fork would copy every page as it ends.
    for line in sys.stdin:
        if not (child := os.fork()):
            become(**json.loads(line))
            break
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
