"""A PostgreSQL server that a test starts for itself, and may restart or freeze."""

import contextlib
import os
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

from helpers import eventually


class Server:
    def __init__(self, folder):
        self.folder = folder
        self.programs = max(Path("/usr/lib/postgresql").glob("*/bin"))
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = str(probe.getsockname()[1])
        self.url = f"postgresql://line@127.0.0.1:{self.port}/postgres"
        self.quietly = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        # The server refuses to run as root.
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
            self.quietly["user"] = "postgres"
        subprocess.run([self.programs / "initdb", "-N", "-A", "trust", "-U", "line", "db"], check=True, **self.quietly)

    def start(self):
        address = ["-h", "127.0.0.1", "-p", self.port]
        self.process = subprocess.Popen([self.programs / "postgres", "-D", "db", *address, "-k", self.folder],
                                        **self.quietly)
        eventually(lambda: subprocess.run([self.programs / "pg_isready", *address], **self.quietly).returncode == 0)

    def stop(self):
        """Without waiting for its clients."""
        self.process.send_signal(signal.SIGINT)
        self.process.wait()

    def sql(self, text):
        return subprocess.run([self.programs / "psql", "-XAt", "-v", "ON_ERROR_STOP=1", self.url], input=text,
                              check=True, capture_output=True, text=True).stdout.split()

    @contextlib.contextmanager
    def frozen(self):
        """Each connection has a process of its own."""
        others = self.sql("SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()")
        processes = [self.process.pid, *map(int, others)]
        try:
            send(processes, signal.SIGSTOP)
            yield
        finally:
            send(processes, signal.SIGCONT)


def send(processes, number):
    for process in processes:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process, number)


@contextlib.contextmanager
def running_server():
    with tempfile.TemporaryDirectory() as folder:
        server = Server(folder)
        server.start()
        try:
            yield server
        finally:
            server.stop()
