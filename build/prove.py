"""Try a packaged Levada as a user would, and compare its answers with those of this source tree.

python build/prove.py wine     build the installer, then install, try, upgrade and uninstall it under Wine
python build/prove.py linux    build the Linux folder and try it
python build/prove.py wheel    build a wheel, install it into a clean environment and try it
python build/prove.py git      the same, installed from the last commit with pip install git+file://…

It needs the development environment, Xvfb and xdotool. Pictures of every page are left in dist/pictures.
"""

import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from dev import ROOT, environment_with
from make import BUILD, CACHE, DIST, INSTALLER, LINUX_FOLDER, make_installer
from pypdf import PdfReader
from screen import virtual_screen, walk_through_pages
from wine import Wine

_FOLDER = "Fazenda São João"
_BOOK = "irrigação.xlsx"
# Fitted coefficients trade off against each other, so they agree less closely than anything else.
_TOLERANCE = 1e-5


def check(holds: object, what: str) -> None:
    print(f"{'ok  ' if holds else 'FAIL'} {what}", flush=True)
    if not holds:
        raise SystemExit(1)


@dataclass
class Program:
    command: Sequence[str | Path]
    environment: Mapping[str, str]
    folder: Path

    def run(self, *arguments: str) -> str:
        done = subprocess.run(
            [*self.command, *arguments], cwd=self.folder, env=self.environment, input=b"", capture_output=True
        )
        if done.returncode:
            raise SystemExit(
                f"{arguments} failed ({done.returncode}): {done.stderr.decode(errors='replace')}"
            )
        return done.stdout.decode("utf-8")

    def cases(self, *arguments: str) -> Any:
        return json.loads(self.run(*arguments, "--json", "--lang", "pt"))["cases"]


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return (
        math.isclose(one, other, rel_tol=_TOLERANCE, abs_tol=1e-5)
        if isinstance(one, float)
        else bool(one == other)
    )


def try_commands(program: Program) -> None:
    source = Program(
        [sys.executable, ROOT / "main.py"],
        {**os.environ, "LEVADA_HOME": str(program.folder / "source")},
        program.folder,
    )
    source.run("example", "reference.xlsx", "--lang", "pt")
    expected = source.cases("recalc", "reference.xlsx")
    program.run("example", _BOOK, "--lang", "pt", "--units", "field")
    for name, cases in groupby(expected, lambda case: case["calculation"]):
        check(_same(program.cases(name, "--table", _BOOK), list(cases)), f"{name} agrees with the source")
    program.run("system", "--table", _BOOK, "--epanet", "rede.inp")
    check("[PUMPS]" in (program.folder / "rede.inp").read_text(encoding="utf-8"), "it writes for EPANET")
    program.run("recalc", _BOOK, "-o", _BOOK, "--units", "us")
    check(
        _same(source.cases("recalc", _BOOK), expected),
        "a workbook that it saved twice gives the same answers",
    )
    check(not list(program.folder.glob("*(Levada*")), "it took its own workbook for its own")
    printed = program.run(
        "regulator",
        "--model",
        "PSR-2",
        "--inlet",
        "3 bar",
        "--flow",
        "1,5",
        "--lang",
        "pt",
        "--name",
        "São João",
    )
    check("Saída: 76,0 kPa" in printed and "δ95" in printed, "accents reach the terminal")
    (program.folder / "ensaio.csv").write_text("Pressão (mca);Vazão (L/h)\n1;0,5\n4;1\n", encoding="cp1252")
    program.run("dripper-test", "--table", "ensaio.csv", "--save-as", "fita")
    check(
        math.isclose(
            program.cases("dripper", "--model", "fita", "--pressure", "9 mca")[0]["results"]["flow_lh"], 1.5
        ),
        "its catalogue keeps a test",
    )
    for sample in (ROOT / "tests" / "samples").glob("regulators.*"):
        shutil.copy(sample, program.folder)
        check(
            _same(
                program.cases("regulator", "--table", sample.name),
                source.cases("regulator", "--table", sample.name),
            ),
            f"it reads {sample.suffix}",
        )
    program.run("report", _BOOK, "-o", "relatório.pdf", "--lang", "pt")
    report = PdfReader(program.folder / "relatório.pdf")
    words = " ".join(" ".join(page.extract_text() for page in report.pages[:4]).split())
    check(
        "Relatório de irrigação" in words and "Lâmina ao longo do pivô" in words and report.outline,
        "the PDF report has text, charts and bookmarks",
    )


def try_window(program: Program, data: Path, name: str) -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [*program.command, _BOOK, "--lang", "pt"],
        cwd=program.folder,
        env=program.environment,
        stdin=pipe,
        stdout=pipe,
        stderr=pipe,
    ) as window:
        try:
            walk_through_pages(program.environment, "irriga", DIST / "pictures" / name)
            alive = window.poll() is None
        finally:
            window.kill()
    check(alive and not (data / "levada.log").exists(), "the window draws every page, and logs no error")


def prove_linux(program: Path, scratch: Path, display: str, name: str) -> None:
    (scratch / _FOLDER).mkdir()
    inherited = {
        key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "QT_QPA_PLATFORM")
    }
    installed = Program(
        [program], {**inherited, "DISPLAY": display, "LEVADA_HOME": str(scratch / "data")}, scratch / _FOLDER
    )
    try_commands(installed)
    try_window(installed, scratch / "data", name)


def prove_wine(scratch: Path, display: str) -> None:
    make_installer()
    # A copy of a prefix that nothing has run in is as fresh as a new one, and much quicker.
    blank = Wine(CACHE / "wine-blank", display).prefix
    wine = Wine(shutil.copytree(blank, scratch / "prefix", symlinks=True), display)
    try:
        wine.run(INSTALLER, "/S")
        folder = next((wine.prefix / "drive_c" / "users").glob("*/AppData/Local/Programs/Levada"))
        roaming, work = folder.parents[2] / "Roaming", wine.prefix / "drive_c" / _FOLDER
        work.mkdir()
        check(list(roaming.rglob("Levada.lnk")), "it installs silently, with a Start menu entry")
        licences = {path.name.lower() for path in (folder / "_internal" / "licences").iterdir()}
        check(
            {"levada.txt", "python.txt", "pyqt6", "pyqt6-qt6", "numpy", "scipy", "matplotlib"} <= licences,
            "it carries the licences",
        )
        check(
            [_subsystem(folder / name) for name in ("levadaw.exe", "levada.exe")] == [2, 3],
            "only levada.exe opens a console",
        )
        console = Program(["wine", folder / "levada.exe"], wine.environment, work)
        try_commands(console)
        try_window(
            Program(["wine", folder / "levadaw.exe"], wine.environment, work), roaming / "Levada", "wine"
        )
        wine.stop()
        _try_refusals(wine, folder)
        shutil.copy(work / "relatório.pdf", DIST / "pictures" / "wine")
        (folder / "_internal" / "outdated.dll").touch()
        shutil.copy(work / _BOOK, folder)
        wine.run(INSTALLER, "/S")
        check(
            not (folder / "_internal" / "outdated.dll").exists() and "fita" in console.run("catalog"),
            "it upgrades in place, and keeps the catalogue",
        )
        wine.run(folder / "uninstall.exe", "/S")
        wine.wait()
        check(
            [path.name for path in folder.iterdir()] == [_BOOK] and not list(roaming.rglob("Levada.lnk")),
            "it uninstalls, and leaves a project in its folder",
        )
        check(
            (roaming / "Levada" / "catalog.json").exists()
            and (roaming / "Levada" / "settings.json").exists(),
            "the catalogue and settings remain",
        )
    finally:
        wine.stop()


def _try_refusals(wine: Wine, folder: Path) -> None:
    def install() -> int:
        return subprocess.run(
            ["wine", INSTALLER, "/S"], env=wine.environment, input=b"", capture_output=True
        ).returncode

    pipe = subprocess.PIPE
    # It stays running while nobody reads the rest of its long output.
    command: list[str | Path] = ["wine", folder / "levada.exe", "catalog", "--json"]
    with subprocess.Popen(command, env=wine.environment, stdin=pipe, stdout=pipe, stderr=pipe) as running:
        assert running.stdout is not None
        running.stdout.read(1)
        status = install()
        running.stdout.close()
        closed = running.wait()
    check(status == 2 and (folder / "levadaw.exe").exists(), "with levada.exe running, it removes nothing")
    check(closed == 0, "a closed pipe ends a command quietly")
    wine.run("winecfg", "-v", "win81")
    status = install()
    wine.run("winecfg", "-v", "win10")
    check(status == 3, "it refuses a Windows older than 10")


def _subsystem(program: Path) -> int:
    """From the PE header: 2 for a windowed program, 3 for a console one."""
    data = program.read_bytes()
    return data[int.from_bytes(data[0x3C:0x40], "little") + 92]


def prove(what: str, scratch: Path, display: str) -> None:
    if what == "wine":
        prove_wine(scratch, display)
    elif what == "linux":
        subprocess.run([sys.executable, BUILD / "make.py", "linux"], check=True)
        prove_linux(LINUX_FOLDER / "levada", scratch, display, what)
    else:
        if what == "wheel":
            subprocess.run(
                [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", scratch, ROOT],
                check=True,
            )
        package = str(next(scratch.glob("*.whl"))) if what == "wheel" else f"git+{ROOT.as_uri()}"
        prove_linux(
            environment_with(scratch / "environment", package, package).with_name("levada"),
            scratch,
            display,
            what,
        )


if __name__ == "__main__":
    if sys.argv[1:] not in (["wine"], ["linux"], ["wheel"], ["git"]):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary, virtual_screen() as screen:
        prove(sys.argv[1], Path(temporary), screen)
