@echo off
rem Runs Maven where only a JDK is installed, as mvnw does.
setlocal
for /f "usebackq tokens=1,* delims==" %%A in ("%~dp0.mvn\wrapper\maven-wrapper.properties") do set "%%A=%%B"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "MVNW_HOME=%MAVEN_USER_HOME%\wrapper\dists\%distributionSha256Sum%"
set "MVNW_JAVA=java"
if defined JAVA_HOME set "MVNW_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%MVNW_HOME%" "%MVNW_JAVA%" "%~dp0.mvn\wrapper\FetchMaven.java" "%distributionUrl%" "%distributionSha256Sum%" "%MVNW_HOME%"
if not exist "%MVNW_HOME%" exit /b 1
"%MVNW_HOME%\bin\mvn.cmd" %*
