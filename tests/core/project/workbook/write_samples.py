"""Run as a module, it writes the samples of a new format. A released format's are never written again."""

import json
from pathlib import Path

from core.language.messages import Style
from core.language.units import PRESETS
from core.project.workbook.manifest import FORMAT_VERSION
from tests.core.project.workbook.projects import contents, full_project, save
from tests.support import SAMPLES


def write_samples(books, beside):
    """Returns the file, in the folder `beside`, that says what the workbooks hold."""
    project = full_project()
    for language, units in (("en", "us"), ("pt", "field")):
        save(project, books / f"format-{FORMAT_VERSION}-{language}.xlsx", Style(language, PRESETS[units]))
    expected = beside / f"format-{FORMAT_VERSION}.json"
    expected.write_text(json.dumps(contents(project), ensure_ascii=False), encoding="utf-8")
    return expected


if __name__ == "__main__":
    write_samples(SAMPLES, Path(__file__).parent)
