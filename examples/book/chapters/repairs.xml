<chapter id="repairs" revised="2026-06-31">
  <title>Repairs</title>
  <para>Clean the pan first, as <see chapter="cleaning"/> describes.</para>
</chapter>
