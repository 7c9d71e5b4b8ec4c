"""Kernels forked from one warm process, which saves each its imports and most of their memory.

The warm process runs no page and sees no student's work. Where it cannot be had, a kernel starts in the plain way.
"""

import asyncio
import contextlib
import json
import os
import socket
import subprocess
import sys
from typing import Any

import psutil
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

from dimcourse.hosts.server import lean_kernel

CAN_FORK = sys.platform == "linux"  # Windows has no fork, and macOS's own libraries do not survive one
_PATIENCE_SECONDS = 60


class WarmProcess:
    """The server's end of it."""

    def __init__(self) -> None:
        self._turn = asyncio.Lock()
        self._start()

    def _start(self) -> None:
        self._socket, theirs = socket.socketpair()
        self._socket.setblocking(False)
        with theirs:
            self._process = subprocess.Popen(
                [
                    sys.executable,
                    "-P",
                    "-m",
                    lean_kernel.__name__,
                    lean_kernel.WARM_FLAG,
                    str(theirs.fileno()),
                ],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,  # Ctrl+C is for the server, which then stops its kernels in order
            )

    async def fork(self, arguments: list[str], cwd: str, env: dict[str, str]) -> psutil.Process | None:
        """The new kernel; or None if the warm process has failed, and then another is started for next time."""
        order = json.dumps({"arguments": arguments, "cwd": cwd, "env": env}).encode() + b"\n"
        # Shielded, because an answer left unread would be taken for the next order's.
        return await asyncio.shield(self._place(order))

    async def _place(self, order: bytes) -> psutil.Process | None:
        loop = asyncio.get_running_loop()
        async with self._turn:
            try:
                async with asyncio.timeout(_PATIENCE_SECONDS):
                    await loop.sock_sendall(self._socket, order)
                    pid = int(await loop.sock_recv(self._socket, 32))
            except (OSError, ValueError):
                self._socket.close()
                self._process.kill()
                self._process.wait()
                self._start()
                return None
        with contextlib.suppress(psutil.NoSuchProcess):
            return psutil.Process(pid)
        return None


class _Forked:
    """What Jupyter asks of a ``Popen``, for a process that is not the server's own child."""

    stdin = stdout = stderr = None

    def __init__(self, process: psutil.Process) -> None:
        self._process = process  # psutil notices when its number has gone to another process

    def poll(self) -> int | None:
        with contextlib.suppress(psutil.NoSuchProcess):
            if self._process.is_running() and self._process.status() != psutil.STATUS_ZOMBIE:
                return None
        return 0

    wait = poll  # Jupyter waits only once polling has found it ended

    def send_signal(self, number: int) -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)


class ForkingProvisioner(LocalProvisioner):
    warm: WarmProcess
    process: Any

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> KernelConnectionInfo:
        if lean_kernel.__name__ in cmd:
            arguments = cmd[cmd.index(lean_kernel.__name__) + 1 :]
            cwd = os.fspath(kwargs.get("cwd") or os.curdir)
            if kernel := await self.warm.fork(arguments, cwd, dict(kwargs.get("env") or os.environ)):
                self.process, self.pid, self.pgid = _Forked(kernel), kernel.pid, None
                return self.connection_info
        return await super().launch_kernel(cmd, **kwargs)
