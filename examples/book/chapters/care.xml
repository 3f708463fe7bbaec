<!DOCTYPE chapter SYSTEM "../names.ent">
<chapter id="care" revised="2026-04-11">
  <title>Care</title>
  <para>Let the &product; cool before you wipe it. Then go through <see chapter="setup"/> again.</para>
</chapter>
