@echo off
rem Starts Bundle Doctor from the lib folder beside this one.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if "%JAVA%"=="java" where java >nul 2>nul || (
  echo doctor: no Java found. Install Java 17 or newer, and put it on the path or in JAVA_HOME. 1>&2
  exit /b 2
)
"%JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% %DOCTOR_JAVA_OPTS% -jar "%~dp0..\lib\doctor.jar" %*
exit /b %ERRORLEVEL%
