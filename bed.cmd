@echo off
rem Runs the bed command from this checkout, building it first if it has never been built.
rem JAVA_HOME chooses the Java, and BED_JAVA_OPTS passes it options such as -Xmx8g.
setlocal
set "BED_JAVA=java"
if defined JAVA_HOME set "BED_JAVA=%JAVA_HOME%\bin\java"
set "BED_JAR=%~dp0org.bed.knime.cli\target\bed.jar"
if exist "%BED_JAR%" goto run

echo Building bed. This happens once. 1>&2
call "%~dp0build.cmd" --batch-mode --quiet --projects org.bed.knime.cli --also-make -DskipLint package 1>&2
if errorlevel 1 exit /b 1

:run
"%BED_JAVA%" %BED_JAVA_OPTS% -jar "%BED_JAR%" %*
exit /b %errorlevel%
