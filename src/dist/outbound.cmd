@echo off
rem Runs the outbound.jar beside this script.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%JAVA%" goto run
where java >nul 2>nul && set "JAVA=java" && goto run
echo outbound: Java was not found. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 2

:run
"%JAVA%" -Xlog:disable -XX:+UseParallelGC -XX:FreqInlineSize=60 -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=3600 -XX:Tier4CompileThreshold=90000 -XX:Tier4BackEdgeThreshold=240000 %JAVA_OPTS% -jar "%~dp0outbound.jar" %*
exit /b %ERRORLEVEL%
