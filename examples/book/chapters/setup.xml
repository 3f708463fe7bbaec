<!DOCTYPE chapter SYSTEM "../names.ent">
<chapter id="setup" revised="2026-03-02" xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>Setting up</title>
  <para>The &product; bakes at 180 &deg;C unless its settings say otherwise:</para>
  <listing><xi:include href="settings.ini" parse="text"/></listing>
</chapter>
