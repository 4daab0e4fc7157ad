name: Windows installer

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  installer:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: choco install nsis --yes --no-progress
      - run: python build/make.py
      - name: Install, run the example and uninstall
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          Start-Process (Get-Item dist/Levada-*-setup.exe) /S -Wait
          $folder = "$env:LOCALAPPDATA\Programs\Levada"
          & "$folder\levada.exe" example example.xlsx
          & "$folder\levada.exe" recalc example.xlsx
          & "$folder\levada.exe" report example.xlsx -o example.pdf
          Start-Process "$folder\uninstall.exe" /S -Wait
      - uses: actions/upload-artifact@v4
        with:
          name: Levada-setup
          path: dist/Levada-*-setup.exe
