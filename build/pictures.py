"""Make the pictures of the guide and the README, by doing each job in the window: python build/pictures.py"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from dev import ROOT
from PIL import Image


def main() -> None:
    target = ROOT / "docs" / "pictures"
    target.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "pytest", "-q", "tests/ui/window", "-k", "test_job_"]
        subprocess.run(command, cwd=ROOT, env={**os.environ, "LEVADA_PICTURES": folder}, check=True)
        guide = (ROOT / "docs" / "guia.md").read_text(encoding="utf-8")
        for name in re.findall(r"pictures/(job-\d+\.png)", guide):
            picture = Image.open(Path(folder) / name.replace("-", "_")).convert("RGB")
            # With a palette a picture takes a third of the room.
            picture.quantize(256, Image.Quantize.FASTOCTREE).save(target / name, optimize=True)


if __name__ == "__main__":
    main()
