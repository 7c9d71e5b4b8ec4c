"""A plain file server on loopback, with a folder under a sub-path."""

import contextlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

SUB_PATH = "/some/course"


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.server.held in self.path:
            self.server.released.wait()
        if self.server.is_unplugged:
            self.close_connection = True
        elif self.path.startswith(f"{SUB_PATH}/"):
            self.path = self.path.removeprefix(SUB_PATH)
            with contextlib.suppress(ConnectionError):
                super().do_GET()
        else:
            self.send_error(404)

    def log_message(self, *_arguments):
        pass


class FileServer(ThreadingHTTPServer):
    """``asked`` lists the paths asked for. While ``is_unplugged``, it drops every connection."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(_Handler, directory=folder))
        self.address = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.asked, self.is_unplugged = [], False
        self.held, self.released = "", threading.Event()
        self.released.set()

    @contextlib.contextmanager
    def holding(self, part):
        """Inside the block, a request with this in its path waits."""
        self.held = part
        self.released.clear()
        try:
            yield
        finally:
            self.released.set()


@contextlib.contextmanager
def file_server(folder):
    with FileServer(folder) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
