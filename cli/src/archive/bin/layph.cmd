@echo off
rem Runs Layph from the jars beside this folder. JAVA_OPTS goes to the JVM, and LAYPH_CLASSPATH adds to the class path.
setlocal
set "LAYPH_JAVA=java"
if defined JAVA_HOME set "LAYPH_JAVA=%JAVA_HOME%\bin\java.exe"
set "LAYPH_JARS=%~dp0..\lib\*"
if "%~1"=="serve" set "LAYPH_JARS=%LAYPH_JARS%;%~dp0..\lib\service\*"
if defined LAYPH_CLASSPATH set "LAYPH_JARS=%LAYPH_JARS%;%LAYPH_CLASSPATH%"

rem The JVM refuses a second collector.
set "LAYPH_COLLECTOR=-XX:+UseParallelGC -XX:NewRatio=8"
if "%~1"=="serve" set "LAYPH_COLLECTOR=-XX:+UseG1GC -XX:-G1UseAdaptiveIHOP -XX:InitiatingHeapOccupancyPercent=10"
set "LAYPH_CHOSEN=- %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
set "LAYPH_CHOSEN=%LAYPH_CHOSEN:"=%"
if not "%LAYPH_CHOSEN:GC =%"=="%LAYPH_CHOSEN%" set "LAYPH_COLLECTOR="

"%LAYPH_JAVA%" --enable-native-access=ALL-UNNAMED -XX:MaxRAMPercentage=75 %LAYPH_COLLECTOR% -XX:+DisplayVMOutputToStderr %JAVA_OPTS% -cp "%LAYPH_JARS%" org.layph.cli.internal.Main %*
exit /b %ERRORLEVEL%
