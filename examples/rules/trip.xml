<trip>
  <stay city="Ghent" from="2026-05-01" to="2026-05-04"/>
  <stay city="Lille" from="2026-05-05" to="2026-05-07"/>
  <stay city="Rouen" from="2026-05-07" to="2026-05-06"/>
</trip>
