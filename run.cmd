@echo off
rem The Windows form of ./run. Set PYTHON to choose the interpreter.
setlocal
if not defined PYTHON where py >nul 2>nul && set "PYTHON=py"
if not defined PYTHON set "PYTHON=python"
"%PYTHON%" "%~dp0envs\bootstrap.py" %*
exit /b %errorlevel%
