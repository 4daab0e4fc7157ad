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
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: choco install nsis --yes --no-progress
      - run: python build/make.py

      # A build that is over its size fails the job, but is still uploaded and tried.
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() && hashFiles('dist/Levada-*-setup.exe') != '' }}
        with:
          name: Levada-setup
          path: dist/Levada-*-setup.exe

      - name: Install, run the example, open the window and uninstall
        if: ${{ !cancelled() && hashFiles('dist/Levada-*-setup.exe') != '' }}
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          $folder = "$env:LOCALAPPDATA\Programs\Levada"
          $env:LEVADA_HOME = "$env:RUNNER_TEMP\levada-data"

          $setup = Start-Process (Get-Item dist/Levada-*-setup.exe).FullName -ArgumentList "/S" -Wait -PassThru
          if ($setup.ExitCode -ne 0) { throw "The installer ended with status $($setup.ExitCode)." }

          & "$folder\levada.exe" example example.xlsx
          & "$folder\levada.exe" recalc example.xlsx
          & "$folder\levada.exe" report example.xlsx -o example.pdf

          # A crash at the start shows a dialog too, so the window is known by the project's name in its title.
          $window = Start-Process "$folder\levadaw.exe" -ArgumentList "example.xlsx" -PassThru
          $deadline = (Get-Date).AddSeconds(90)
          while ($window.MainWindowTitle -notlike "*example*") {
            if ($window.HasExited) { throw "levadaw.exe ended with status $($window.ExitCode)." }
            if ((Get-Date) -gt $deadline) { throw "levadaw.exe did not open the example." }
            Start-Sleep -Seconds 1
            $window.Refresh()
          }
          $null = $window.CloseMainWindow()
          if (-not $window.WaitForExit(30000)) { throw "levadaw.exe did not close." }
          if ($window.ExitCode -ne 0) { throw "levadaw.exe ended with status $($window.ExitCode)." }
          if (Test-Path "$env:LEVADA_HOME\levada.log") { throw (Get-Content "$env:LEVADA_HOME\levada.log" -Raw) }

          # Without _?= the uninstaller hands over to a copy of itself, and its own status is always 0.
          $copy = Copy-Item "$folder\uninstall.exe" $env:RUNNER_TEMP -PassThru
          $removal = Start-Process $copy.FullName -ArgumentList "/S _?=$folder" -Wait -PassThru
          if ($removal.ExitCode -ne 0) { throw "The uninstaller ended with status $($removal.ExitCode)." }
          if (Test-Path "$folder\levadaw.exe") { throw "The uninstaller left the program behind." }
