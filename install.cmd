@echo off
rem Double-click to set xl-masonry up for this user. No administrator is needed, and it can be run again.
rem PIP_INDEX_URL, or a pip.ini beside this file, selects a package mirror. PYTHON_MIRROR replaces the site of python.org.
rem In an offline bundle everything comes from the folder "wheels".
setlocal
set "HERE=%~dp0"
set "BASE=%LOCALAPPDATA%\xl-masonry"
set "VENV=%BASE%\venv"
set "RELEASE=3.12.10"
set "WANTED=sys.version_info >= (3, 11)"
set "SERIES=3"
if not exist "%HERE%wheels\python-version.txt" goto configure
set /p SERIES=<"%HERE%wheels\python-version.txt"
set "WANTED=sys.version.startswith('%SERIES%.')"

:configure
if exist "%HERE%pip.ini" set "PIP_CONFIG_FILE=%HERE%pip.ini"
if not defined PYTHON_MIRROR set "PYTHON_MIRROR=https://www.python.org/ftp/python"
set "CHECK=import sys; sys.exit(not (%WANTED% and sys.maxsize > 2**32))"

"%VENV%\Scripts\python.exe" -c "%CHECK%" >nul 2>&1 && goto packages
py -%SERIES% -c "%CHECK%" >nul 2>&1 && py -%SERIES% -m venv --clear "%VENV%" && goto packages
python -c "%CHECK%" >nul 2>&1 && python -m venv --clear "%VENV%" && goto packages
"%BASE%\python\python.exe" -c "%CHECK%" >nul 2>&1 && goto private

set "SETUP=%HERE%python-setup.exe"
if exist "%SETUP%" goto setup
set "SETUP=%TEMP%\xl-masonry-python-setup.exe"
set "ADDRESS=%PYTHON_MIRROR%/%RELEASE%/python-%RELEASE%-amd64.exe"
echo Fetching Python %RELEASE% ...
powershell -NoProfile -Command "$ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'; [Net.ServicePointManager]::SecurityProtocol = 'Tls12'; Invoke-WebRequest -UseBasicParsing $env:ADDRESS -OutFile $env:SETUP; $s = Get-AuthenticodeSignature -LiteralPath $env:SETUP; if ($s.Status -ne 'Valid' -or $s.SignerCertificate.Subject -notmatch 'Python Software Foundation') { exit 1 }" || goto failed

:setup
"%SETUP%" /passive InstallAllUsers=0 Include_launcher=0 Include_test=0 Include_doc=0 Shortcuts=0 AssociateFiles=0 TargetDir="%BASE%\python" || goto failed

:private
"%BASE%\python\python.exe" -m venv --clear "%VENV%" || goto failed

:packages
if exist "%HERE%wheels\python-version.txt" goto offline
"%VENV%\Scripts\python.exe" -m pip install --disable-pip-version-check "%HERE%." || goto failed
goto register

:offline
"%VENV%\Scripts\python.exe" -m pip install --disable-pip-version-check --no-index --find-links "%HERE%wheels" --force-reinstall xl-masonry || goto failed

:register
"%VENV%\Scripts\xl-masonry.exe" install %* || goto failed
"%VENV%\Scripts\xl-masonry.exe" doctor
echo The command is "%VENV%\Scripts\xl-masonry.exe"
pause
exit /b 0

:failed
echo.
echo The installation failed; the reason is above. It needs a 64-bit Python %SERIES% (3.11 or later).
pause
exit /b 1
