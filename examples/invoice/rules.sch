<?xml version="1.0" encoding="UTF-8"?>
<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
        queryBinding="xslt2">
  <title>Invoices that we accept</title>
  <ns prefix="f" uri="urn:example:functions"/>

  <xsl:param name="most-days" as="xs:integer" select="30"/>

  <!-- ISO 13616: with its first four characters moved to the end and its letters as numbers, an IBAN is 1 mod 97. -->
  <xsl:function name="f:is-iban" as="xs:boolean">
    <xsl:param name="iban" as="xs:string"/>
    <xsl:variable name="digits">
      <xsl:for-each select="string-to-codepoints(concat(substring($iban, 5), substring($iban, 1, 4)))">
        <xsl:value-of select="if (. ge 65) then . - 55 else . - 48"/>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="matches($iban, '^[A-Z]{2}[0-9A-Z]{13,32}$') and xs:integer($digits) mod 97 eq 1"/>
  </xsl:function>

  <pattern id="payment">
    <rule context="invoice">
      <let name="days" value="days-from-duration(xs:date(@due) - xs:date(@issued))"/>
      <assert id="PAY-1" flag="warning" test="$days le $most-days">Payment is due after <value-of select="$days"/> days.</assert>
    </rule>
    <rule context="account">
      <assert id="PAY-2" flag="fatal" test="f:is-iban(.)">This is not an IBAN.</assert>
    </rule>
  </pattern>

  <pattern id="sums">
    <rule context="total">
      <let name="sum" value="sum(../line/(xs:decimal(@quantity) * xs:decimal(@price)))"/>
      <assert id="SUM-1" flag="fatal" test="xs:decimal(.) eq $sum">The lines come to <value-of select="format-number($sum, '0.00')"/>.</assert>
    </rule>
  </pattern>
</schema>
