<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="https://schemas.example/handbook/1.0/handbook.rnc" type="application/relax-ng-compact-syntax"?>
<!DOCTYPE book [
  <!ENTITY % names SYSTEM "names.ent">
  %names;
]>
<book xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>The &product; handbook</title>
  <xi:include href="chapters/setup.xml"/>
  <xi:include href="chapters/care.xml"/>
</book>
