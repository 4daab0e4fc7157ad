"""Starting the window."""

import gc
import os
import sys
import threading
import warnings
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import TracebackType

from PyQt6.QtCore import QTimer
from PyQt6.QtGui import QIcon
from PyQt6.QtWidgets import QApplication

from core.language.messages import Refusal, T, joined
from resources import FOLDER
from ui.log import log_unexpected
from ui.settings import Settings
from ui.window.parts.look import dress

# setStyle would have PyQt build all of QStyle's enumerations.
QT_ARGUMENTS = ["levada", "-style", "fusion"]
_FIRST_LOOK_MS = 250


def has_display() -> bool:
    return sys.platform != "linux" or any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    )


def prepare() -> None:
    """What the application needs before its first window."""
    dress()
    # matplotlib does without its 3D axes, and they are a twentieth of the start.
    sys.modules.setdefault("mpl_toolkits.mplot3d", None)  # type: ignore[arg-type]
    warnings.filterwarnings("ignore", message="Unable to import Axes3D")
    # While a slow case is worked out, each of Qt's calls into Python waits this long for its turn.
    sys.setswitchinterval(0.0005)


def run_window(path: Path | None, language: str | None) -> int:
    if not has_display():
        raise Refusal(T("There is no display to open the window on. See levada --help for the commands."))
    # Starting makes many objects and next to no garbage.
    gc.disable()
    from ui.window.document import Document
    from ui.window.main_window import MainWindow

    application = QApplication(QT_ARGUMENTS)
    application.setApplicationName("Levada")
    prepare()
    application.setWindowIcon(QIcon(str(FOLDER / "levada.png")))
    window = MainWindow(Document(Settings.load(), language))
    sys.excepthook = ErrorHook(window.dialogs.tell)
    window.show()
    QTimer.singleShot(0, lambda: window.start(path))
    QTimer.singleShot(_FIRST_LOOK_MS, _finish_starting)
    return application.exec()


def _finish_starting() -> None:
    """Imports what pages need while the user reads the Project tab, without holding the window."""

    def load() -> None:
        try:
            for module in ("ui.drawing.plotter", "scipy.optimize"):
                import_module(module)
        finally:
            gc.freeze()
            gc.enable()

    threading.Thread(target=load, daemon=True).start()


class ErrorHook:
    """Logs and shows an unexpected exception.

    Without a hook, PyQt would end the program and the work with it.
    """

    def __init__(self, tell: Callable[[T], None]) -> None:
        self._tell = tell
        self._showing = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        message = (
            error.message
            if isinstance(error, Refusal)
            else joined((log_unexpected(error), T("Your work is still open.")))
        )
        if not self._showing:
            self._showing = True
            # Not from inside the event that failed, which may be a paint.
            QTimer.singleShot(0, lambda: self._show(message))

    def _show(self, message: T) -> None:
        self._tell(message)
        self._showing = False
