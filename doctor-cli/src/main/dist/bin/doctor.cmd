@echo off
rem Starts Bundle Doctor from the lib folder beside this one.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if "%JAVA%"=="java" where java >nul 2>nul || (
  echo doctor: no Java found. Install Java 17 or newer, and put it on the path or in JAVA_HOME. 1>&2
  exit /b 2
)
rem Java itself exits with 1 when it cannot start, so the program reports a failed gate as 21.
"%JAVA%" "@%~dp0..\lib\jvm.options" -Ddoctor.failed=21 "-Ddoctor.npm=%~dp0..\npm" %JAVA_OPTS% %DOCTOR_JAVA_OPTS% -jar "%~dp0..\lib\doctor.jar" %*
if %ERRORLEVEL% equ 0 exit /b 0
if %ERRORLEVEL% equ 21 exit /b 1
if %ERRORLEVEL% neq 2 echo doctor: Java ended with code %ERRORLEVEL% before there was a verdict. It must be Java 17 or newer; check JAVA_HOME, JAVA_OPTS and DOCTOR_JAVA_OPTS. 1>&2
exit /b 2
