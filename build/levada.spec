"""One folder with two programs: levadaw opens the window, and levada also serves the command line."""

import re
import sys
from importlib.metadata import distribution, packages_distributions
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis

BUILD = Path(SPECPATH)  # noqa: F821
ROOT = BUILD.parent
WINDOWS = sys.platform == "win32"
VERSION = re.search(r'__version__ = "(.+)"', (ROOT / "core" / "__init__.py").read_text(encoding="utf-8"))[1]

UNUSED_MODULES = [
    *(
        f"scipy.{name}"
        for name in [
            "cluster",
            "datasets",
            "integrate",
            "interpolate",
            "io",
            "ndimage",
            "odr",
            "signal",
            "stats",
        ]
    ),
    *(
        f"PyQt6.Qt{name}"
        for name in ["Network", "OpenGL", "OpenGLWidgets", "Pdf", "Qml", "Quick", "Svg", "Test"]
    ),
    *(
        f"PIL.{name}"
        for name in [
            "_avif",
            "_imagingcms",
            "_imagingft",
            "_imagingtk",
            "_webp",
            "AvifImagePlugin",
            "ImageQt",
            "ImageTk",
        ]
    ),
    *["matplotlib.pyplot", "matplotlib.testing", "numpy.distutils", "numpy.f2py.tests", "numpy.array_api"],
    # Contours, triangulations, and optimisers that are imported only when they are called.
    *["contourpy", "matplotlib._qhull", "matplotlib._tri", "scipy._lib.cobyqa", "scipy._lib.pyprima"],
    *["asyncio", "multiprocessing", "http", "ftplib", "xmlrpc", "socketserver", "webbrowser"],
    *["pydoc_data", "doctest", "pdb", "bdb", "_pydecimal", "_pydatetime", "pyparsing.diagram"],
    *[
        "tkinter",
        "ssl",
        "_ssl",
        "_hashlib",
        "sqlite3",
        "setuptools",
        "pkg_resources",
        "pytest",
        "hypothesis",
        "babel",
        "yaml",
        "IPython",
        "lxml",
    ],
]
UNUSED_FILES = re.compile(
    r"opengl32sw|Qt6(Pdf|Network|Svg|Qml|Quick)|libcrypto|libssl|_wmi\.pyd|tzdata"
    r"|translations/(?!qtbase_pt_BR)|plugins/(tls|networkinformation|iconengines|generic|egldeviceintegrations)/"
    r"|imageformats/(?!(lib)?q(jpeg|ico))|libqgtk3"
    r"|mpl-data/(sample_data|images|stylelib/(?!classic)|fonts/(afm|pdfcorefonts|ttf/(STIX|cm|DejaVuSerif|DejaVuSansMono)))"
    r"|Oblique\.ttf"
)
analysis = Analysis(
    [str(BUILD / "frozen_main.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(file), str(file.parent.relative_to(ROOT)))
        for file in (ROOT / "resources").rglob("*")
        if file.suffix in (".csv", ".mo", ".png")
    ],
    # The registry imports each calculation by its name.
    hiddenimports=[
        ".".join(file.relative_to(ROOT).with_suffix("").parts)
        for file in (ROOT / "core" / "calculations").rglob("[!_]*.py")
    ],
    hooksconfig={"matplotlib": {"backends": ["Agg", "pdf", "svg"]}},
    runtime_hooks=[str(BUILD / "wine_hook.py")],
    excludes=UNUSED_MODULES,
    # Each program would hold its own copy of an archive, packed so that the installer could not shrink it.
    noarchive=True,
    # Without docstrings, the build is some megabytes smaller.
    optimize=2,
)


def used(entries):
    return [
        entry
        for entry in entries
        if entry[0].endswith(".pyc") or not UNUSED_FILES.search(entry[0].replace("\\", "/"))
    ]


def licences():
    """Levada's, Python's, and those of every package with a module in the bundle."""
    owners = packages_distributions()
    packages = {Path(file).parts[0].removesuffix(".pyc") for file, *_ in analysis.datas}
    bundled = {name for package in packages for name in owners.get(package, ())}
    yield "licences/Levada.txt", str(ROOT / "LICENSE"), "DATA"
    python = (Path(sys.base_prefix) / "LICENSE.txt", Path(re.__file__).parent.parent / "LICENSE.txt")
    yield "licences/Python.txt", str(next(file for file in python if file.exists())), "DATA"
    for name in sorted(bundled - {"levada"} | {"pyinstaller"}):
        package = distribution(name)
        own = [file for file in package.files if ".dist-info" in file.parts[0]]
        # Some packages state their licence only in their metadata.
        texts = [file for file in own if re.search("LICEN[CS]E|COPYING", file.name, re.IGNORECASE)]
        for file in texts or [file for file in own if file.name == "METADATA"]:
            yield f"licences/{name}/{'-'.join(file.parts[1:])}", str(package.locate_file(file)), "DATA"


def version_details(program):
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, VERSION.split(".")), 0)
    texts = {
        "ProductName": "Levada",
        "FileDescription": "Levada",
        "CompanyName": "Levada",
        "LegalCopyright": "GPL-3.0",
        "ProductVersion": VERSION,
        "FileVersion": VERSION,
        "OriginalFilename": f"{program}.exe",
    }
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in texts.items()])
    languages = info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([table]), languages])


archive = PYZ(analysis.pure)
programs = [
    EXE(
        archive,
        analysis.scripts,
        # numpy refuses stripped docstrings unless the interpreter runs with -OO too.
        [("O", None, "OPTION")] * 2,
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        icon=str(ROOT / "resources" / "levada.ico") if WINDOWS else None,
        version=version_details(name) if WINDOWS else None,
    )
    for name, console in (("levada", True), ("levadaw", False))
    if console or WINDOWS
]
COLLECT(*programs, used(analysis.binaries), used(analysis.datas), list(licences()), upx=False, name="Levada")
