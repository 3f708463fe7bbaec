<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <rewriteURI uriStartString="https://schemas.example/handbook/1.0/" rewritePrefix="schema/"/>
</catalog>
