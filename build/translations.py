"""Bring the Portuguese catalogue in line with the source, and compile it: python build/translations.py"""

import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
PO_FILE = ROOT / "resources" / "locale" / "pt_BR" / "LC_MESSAGES" / "levada.po"


def source_messages() -> set[str]:
    """The text of every T("…") in the program."""
    files = [ROOT / "main.py", *(ROOT / "core").rglob("*.py"), *(ROOT / "ui").rglob("*.py")]
    found = (extract_from_file("python", file, keywords={"T": None}) for file in files)
    return {message for messages in found for _, message, _, _ in messages if isinstance(message, str)}


def stored_catalog() -> Catalog:
    with PO_FILE.open("rb") as file:
        return read_po(file)


def compiled(catalog: Catalog) -> bytes:
    buffer = io.BytesIO()
    write_mo(buffer, catalog)
    return buffer.getvalue()


def main() -> None:
    catalog, wanted = stored_catalog(), source_messages()
    stored = {str(message.id) for message in catalog if message.id}
    for english in stored - wanted:
        catalog.delete(english)
    for english in wanted - stored:
        catalog.add(english)
    for message in catalog:
        # Babel takes "10% of" for a format string.
        message.flags.clear()
    with PO_FILE.open("wb") as file:
        write_po(file, catalog, width=110, no_location=True, sort_output=True)
    PO_FILE.with_suffix(".mo").write_bytes(compiled(stored_catalog()))
    print(f"{sum(not message.string for message in catalog)} of {len(wanted)} messages need translating.")


if __name__ == "__main__":
    main()
