"""The words of Qt's own dialogs and menus."""

from PyQt6.QtCore import QCoreApplication, QLibraryInfo, QObject, QTranslator


class _WithoutShortcuts(QTranslator):
    """Newer Qt marks shortcuts in labels such as “&Look in:”, which its catalogue knows only unmarked."""

    def __init__(self, catalogue: QTranslator) -> None:
        super().__init__(catalogue)
        self._catalogue = catalogue

    def isEmpty(self) -> bool:
        return False

    def translate(  # type: ignore[override]
        self, context: str | None, sourceText: str | None, disambiguation: str | None = None, n: int = -1
    ) -> str | None:
        """None leaves the text as it is."""
        if not sourceText or "&" not in sourceText or not sourceText.isascii():
            return None
        return self._catalogue.translate(context, sourceText.replace("&", ""), disambiguation, n) or None


class QtWords:
    def __init__(self, parent: QObject) -> None:
        self._catalogue = QTranslator(parent)
        # The one that is installed last is asked first.
        self._translators = (_WithoutShortcuts(self._catalogue), self._catalogue)

    def speak(self, language: str) -> None:
        for translator in self._translators:
            QCoreApplication.removeTranslator(translator)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if language == "pt" and self._catalogue.load("qtbase_pt_BR", folder):
            for translator in self._translators:
                QCoreApplication.installTranslator(translator)
