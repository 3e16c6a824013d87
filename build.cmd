@echo off
rem Runs Maven in the project's root with the given arguments, as in "build package".
setlocal
call mvn --batch-mode --version 2>nul | findstr /l /c:"Apache Maven 3.9." >nul
if errorlevel 1 (
  echo error: Maven 3.9 was not found. Install it and JDK 17 or newer, and put both on the PATH. 1>&2
  exit /b 1
)
cd /d "%~dp0"
call mvn %*
exit /b %errorlevel%
