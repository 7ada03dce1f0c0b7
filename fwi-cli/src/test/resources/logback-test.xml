<configuration>
  <!-- Runs still fill their run.log; the console stays quiet. -->
  <root level="INFO"/>
</configuration>
