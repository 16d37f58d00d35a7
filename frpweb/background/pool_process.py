"""One process of the local pool. A byte on its standard input wakes it, and the end of that input ends it."""

import os
import signal
import threading

import django


def _listen(woken: threading.Event) -> None:
    while os.read(0, 4096):
        woken.set()
    os._exit(0)  # The server is gone, however it went.


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then stops its pool.
    django.setup()
    from frpweb.background.worker import Worker  # Models cannot be imported before the setup.

    woken = threading.Event()
    threading.Thread(target=_listen, args=(woken,), daemon=True).start()
    worker = Worker()
    worker.start()
    while True:
        woken.clear()
        worker.work()
        woken.wait()


if __name__ == "__main__":
    main()
