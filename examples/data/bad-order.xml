<?xml version="1.0" encoding="UTF-8"?>
<order id="café-17" placed="2026-02-30T09:30:00+01:00">
  <item sku="TEA-0042">
    <quantity>3</quantity>
    <price>4,50</price>
  </item>
</order>
