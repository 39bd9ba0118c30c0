<?xml version="1.0" encoding="UTF-8"?>
<project name="Seed Library">
  <menu name="Start">
    <item name="Welcome" href="index.html"/>
  </menu>
  <menu name="Guide">
    <item name="Sowing" href="guide/sowing.html"/>
    <item name="Saving seed" href="guide/saving.html"/>
  </menu>
</project>
