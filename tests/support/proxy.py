"""A TCP proxy on loopback that can go mute, with both of its sockets open."""

import socket
import threading
from contextlib import suppress

#: As PostgreSQL's protocol has it, in a request and in its answer.
_COMMIT = b"COMMIT\0"


class Proxy:
    def __init__(self, port):
        self._target = port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.has_swallowed = threading.Event()
        self._flowing = threading.Event()
        self._flowing.set()
        self._to_swallow = None
        self._sockets = []

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.thaw()
        for each in (self._listener, *self._sockets):
            _close(each)

    def in_front_of(self, url):
        return url.replace(f":{self._target}/", f":{self.port}/")

    def swallow(self, what):
        """The "request" or the "answer" of the next COMMIT that has decided a command."""
        self.has_swallowed.clear()
        self._to_swallow = what

    def freeze(self):
        self._flowing.clear()

    def thaw(self):
        self._flowing.set()

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                try:
                    server = socket.create_connection(("127.0.0.1", self._target))
                except OSError:
                    client.close()
                    continue
                self._sockets += [client, server]
                state = set()
                for ends in ((client, server, "request"), (server, client, "answer")):
                    ends[0].setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    threading.Thread(target=self._carry, args=[*ends, state], daemon=True).start()

    def _carry(self, source, target, direction, state):
        with suppress(OSError):
            while data := source.recv(2**16):
                self._flowing.wait()
                if b'"type":"network_outage"' in data and direction == "request":
                    state.add("deciding")
                if _COMMIT in data and "deciding" in state:
                    if self._to_swallow == direction:
                        self._to_swallow = None
                        state.add("mute")
                        self.has_swallowed.set()
                    elif direction == "answer":
                        state.discard("deciding")
                if "mute" not in state:
                    target.sendall(data)
        if "mute" not in state:
            _close(target)


def _close(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()
