"""IPython's kernel without what a served page never uses. When a class arrives, starting kernels is most of the load."""

import atexit
import gc
import sys
from typing import Any


def main() -> None:
    gc.disable()  # until the first cell has done the imports, which leave little to collect
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # the kernel then runs with no debugger

    from ipykernel.kernelapp import IPKernelApp

    app: Any = IPKernelApp.instance()
    # All the kernels would share one database, with the teacher's own history in it.
    app.config.HistoryManager.enabled = False
    app.initialize()
    events = app.shell.events

    def resume_collecting() -> None:
        events.unregister("post_execute", resume_collecting)
        gc.freeze()  # later collections skip the libraries, and so do not hold up an answer
        gc.enable()

    events.register("post_execute", resume_collecting)
    atexit.register(gc.freeze)  # a closed page's kernel need not collect garbage on its way out
    app.start()


if __name__ == "__main__":
    main()
