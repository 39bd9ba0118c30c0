export function xsd(body: string, attributes = '') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** `<r>` holds any number of `<n>` with an integer, and of groups `<g>` that hold the same. */
export const NUMBERS = xsd(`
  <xs:element name="r" type="group"/>
  <xs:complexType name="group">
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="n" type="xs:int"/>
      <xs:element name="maybe" type="xs:int" nillable="true"/>
      <xs:element name="s" type="xs:string"/>
      <xs:element name="g" type="group"/>
    </xs:choice>
    <xs:attribute name="id" type="xs:int"/>
  </xs:complexType>`);
