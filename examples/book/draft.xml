<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="schema/handbook.rnc" type="application/relax-ng-compact-syntax"?>
<book xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>The next edition</title>
  <xi:include href="chapters/setup.xml"/>
  <xi:include href="chapters/care.xml"/>
  <xi:include href="chapters/repairs.xml"/>
</book>
