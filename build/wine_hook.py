"""A PyInstaller runtime hook: under Wine 8, Qt aborts while it reads the desktop's settings."""

import ctypes
import sys

if sys.platform == "win32" and hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):
    from PyQt6.QtGui import QGuiApplication

    QGuiApplication.setDesktopSettingsAware(False)
