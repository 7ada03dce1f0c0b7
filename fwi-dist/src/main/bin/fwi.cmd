@echo off
rem Runs fwi from wherever it is unpacked. JAVA_HOME picks the Java, and JAVA_OPTS is passed on.
setlocal
for %%I in ("%~dp0..") do set "FWI_HOME=%%~fI"
set "FWI_JAVA=java"
if defined JAVA_HOME set "FWI_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined FWI_PLUGINS set "FWI_PLUGINS=%FWI_HOME%\plugins"
set "FWI_COLLECTOR="
set | findstr /r /c:"OPT.*=.*-XX:+Use[SPZE][a-z]*GC" >nul && set "FWI_COLLECTOR=-XX:-UseG1GC -XX:GCTimeRatio=12"
"%FWI_JAVA%" "@%FWI_HOME%\conf\jvm.options" "-Dfwi.home=%FWI_HOME%" "-Dfwi.plugins=%FWI_PLUGINS%" ^
  --add-exports=java.base/jdk.internal.module=fwi.cli %FWI_COLLECTOR% %JAVA_OPTS% ^
  --module-path "%FWI_HOME%\lib" --add-modules ALL-MODULE-PATH --module fwi.runner/fwi.runner.cli.Main %*
exit /b %ERRORLEVEL%
