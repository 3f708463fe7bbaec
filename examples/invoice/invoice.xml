<invoice issued="2026-03-02" due="2026-04-16">
  <account>DE89370400440532013000</account>
  <line quantity="3" price="19.90">Paper</line>
  <line quantity="1" price="4.10">Staples</line>
  <total>63.70</total>
</invoice>
