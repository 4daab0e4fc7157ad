"""The user's preferences: settings.json in the data folder."""

import json
import locale
import os
import sys
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

from core.language.messages import LANGUAGES, Style
from core.language.units import PRESETS
from core.storage import FileError, data_folder, write_text

_MOST_RECENT = 8


def system_language() -> str:
    if sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    else:
        name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "pt" if name.lower().startswith("pt") else "en"


@dataclass
class Settings:
    language: str = ""  # the system's, until one is chosen
    units: dict[str, str] = field(
        default_factory=lambda: dict(PRESETS["field" if system_language() == "pt" else "si"])
    )
    recent: list[str] = field(default_factory=list)
    recent_equipment: list[str] = field(default_factory=list)  # kind:ID, the latest first
    consultant: str = ""
    registration: str = ""
    logo: str = ""  # a picture in the data folder
    geometry: str = ""
    splitters: dict[str, str] = field(default_factory=dict)

    @property
    def style(self) -> Style:
        return Style(self.language if self.language in LANGUAGES else system_language(), dict(self.units))

    @property
    def logo_path(self) -> Path | None:
        return data_folder() / self.logo if self.logo and (data_folder() / self.logo).is_file() else None

    def remember(self, path: Path) -> None:
        self.recent = list(dict.fromkeys([str(path.resolve()), *self.recent]))[:_MOST_RECENT]

    def remember_choice(self, kind: str, name: str) -> None:
        self.recent_equipment = list(dict.fromkeys([f"{kind}:{name}", *self.recent_equipment]))[
            : 5 * _MOST_RECENT
        ]

    def recent_of(self, kind: str) -> list[str]:
        return [name for of, _, name in (each.partition(":") for each in self.recent_equipment) if of == kind]

    @classmethod
    def load(cls) -> "Settings":
        """A damaged file or value gives way to the default: preferences must never stop the program."""
        settings = cls()
        with suppress(OSError, ValueError, AttributeError):
            stored = json.loads((data_folder() / "settings.json").read_text(encoding="utf-8"))
            for item in fields(cls):
                value = stored.get(item.name)
                if type(value) is type(getattr(settings, item.name)):
                    parts = value.values() if isinstance(value, dict) else value
                    if all(isinstance(part, str) for part in parts):
                        setattr(settings, item.name, value)
        return settings

    def save(self) -> None:
        with suppress(FileError):
            write_text(data_folder() / "settings.json", json.dumps({"format": 1, **asdict(self)}, indent=1))
