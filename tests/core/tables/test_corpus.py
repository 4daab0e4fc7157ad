"""What is read from each table of corpus.jsonl: its values, its doubts and what the command says of it.

The tables are model-written, and some are changed copies of others. Their values were checked against those
that the first release reads, and differ only where it refused a table or did not know a header.
"""

import pytest

from tests.core.tables.corpus import arguments_of, entries, reading_of

ENTRIES = entries()


@pytest.mark.parametrize("command", sorted({entry["command"][0] for entry in ENTRIES}))
def test_each_table_is_read_as_before_and_its_saved_map_gives_the_same(command, tmp_path):
    saved = str(tmp_path / "map.json")
    for entry in (each for each in ENTRIES if each["command"][0] == command):
        arguments, table = arguments_of(entry, tmp_path), entry.get("table", entry["command"])
        guessed = reading_of([*arguments, "--save-map", saved])
        assert guessed == entry["read"], table
        if "refusal" not in guessed:
            mapped = reading_of([*arguments, "--map", saved])
            # A source that waits for an answer gave errors, and in a saved map it is refused at once.
            if "It stands under" not in mapped.get("refusal", ""):
                assert [mapped.get(key) for key in ("cases", "tables")] == [
                    guessed.get(key) for key in ("cases", "tables")
                ], table
